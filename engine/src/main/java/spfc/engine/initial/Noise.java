package spfc.engine.initial;

import spfc.engine.field.Field;
import spfc.engine.random.SplitMix;
import spfc.engine.slab.Slab;

/**
 * Uniform noise {@code amplitude·(2r − 1)}, where {@code r} at flat index {@code i} is number
 * {@code i} of the SplitMix64 sequence of the seed.
 *
 * @param amplitude the largest magnitude
 * @param seed any number
 */
public record Noise(double amplitude, long seed) implements InitialCondition {
  /** Checks that the amplitude is finite and not negative. */
  public Noise {
    PartChecks.finite("noise", amplitude);
    PartChecks.require(amplitude >= 0, "noise must be at least 0, not " + amplitude);
  }

  @Override
  public void addTo(Field field) {
    if (amplitude == 0) {
      return;
    }
    Slab.of(field)
        .update(
            row -> {
              double[] values = row.values();
              for (int x = 0; x < values.length; x++) {
                values[x] += amplitude * (2 * SplitMix.uniform(seed, row.start() + x) - 1);
              }
            });
  }
}
