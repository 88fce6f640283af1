package spfc.engine.initial;

import spfc.engine.field.Field;
import spfc.engine.slab.Slab;

/**
 * A constant density.
 *
 * @param value what is added at every point
 */
public record Mean(double value) implements InitialCondition {
  /** Checks that the value is finite. */
  public Mean {
    PartChecks.finite("mean", value);
  }

  @Override
  public void addTo(Field field) {
    if (value == 0) {
      return;
    }
    Slab.of(field)
        .update(
            row -> {
              double[] values = row.values();
              for (int x = 0; x < values.length; x++) {
                values[x] += value;
              }
            });
  }
}
