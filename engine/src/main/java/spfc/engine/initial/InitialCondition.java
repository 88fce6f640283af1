package spfc.engine.initial;

import spfc.engine.field.Field;

/**
 * One part of a start field. Parts add up, and each gives the same bits on every machine: they use
 * {@link StrictMath} and a counter-based random generator.
 */
public sealed interface InitialCondition permits Mean, Noise, Nucleus, Seed, Polycrystal {
  /**
   * Adds this part to {@code field}.
   *
   * @throws IllegalArgumentException if the part is for another dimension than the field's
   */
  void addTo(Field field);
}
