package spfc.engine.initial;

import spfc.engine.field.Field;

/**
 * A constant density.
 *
 * @param value what is added at every point
 */
public record Mean(double value) implements InitialCondition {
  /** Checks that the value is finite. */
  public Mean {
    Checks.finite("mean", value);
  }

  @Override
  public void addTo(Field field) {
    long size = field.grid().size();
    for (long index = 0; index < size; index++) {
      field.set(index, field.get(index) + value);
    }
  }
}
