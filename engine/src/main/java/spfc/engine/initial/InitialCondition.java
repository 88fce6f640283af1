package spfc.engine.initial;

import spfc.engine.field.Field;
import spfc.fft.team.Team;

/**
 * One part of a start field. Parts add up, and each gives the same bits on every machine: they use
 * {@link StrictMath} and a counter-based random generator.
 */
public sealed interface InitialCondition permits Mean, Noise, Nucleus, Seed, Polycrystal {
  /**
   * Adds this part to {@code field}.
   *
   * @throws IllegalArgumentException if the part and the field differ in their dimensions
   */
  void addTo(Field field);

  /** Adds this part to {@code field} on at most {@code threads} threads, which change no bit. */
  default void addTo(Field field, int threads) {
    try (var team = Team.of(Team.workersFor(field.grid().size(), threads))) {
      team.execute(() -> addTo(field));
    }
  }
}
