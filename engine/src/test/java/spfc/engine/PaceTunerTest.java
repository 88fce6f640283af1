package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a clock of the test's own. */
class PaceTunerTest {
  private final Random random = new Random(1);

  /** A step of {@code 1/n + n/best²} is shortest on {@code best} workers, where it takes 2/best. */
  @ParameterizedTest
  @CsvSource({"128, 128, 12", "128, 8, 64", "2, 2, 1", "2, 2, 4", "64, 64, 1", "1, 8, 8"})
  void aRunGetsNearItsBestPaceDespiteNoise(int most, int cores, int best) {
    IntToDoubleFunction seconds = n -> 0.01 * (1.0 / n + (double) n / (best * best));
    var tuner = new PaceTuner(most, cores);
    run(tuner, seconds, 60);

    assertThat(tuner.settled()).isBetween(1, most);
    assertThat(run(tuner, seconds, 100))
        .isLessThan(1.15 * seconds.applyAsDouble(Math.min(best, most)));
  }

  @Test
  void coresThatComeFreeAreTakenAgain() {
    var tuner = new PaceTuner(8, 8);
    run(tuner, n -> n <= 2 ? 0.01 / n : 0.004 * n, 20);
    assertThat(tuner.settled()).isEqualTo(2);

    run(tuner, n -> 0.01 / n, 5);
    assertThat(tuner.settled()).isEqualTo(8);
  }

  /** Returns the mean time of a step. */
  private double run(PaceTuner tuner, IntToDoubleFunction seconds, double duration) {
    int workers = tuner.settled();
    int steps = 0;
    double time = 0;
    for (; time < duration; steps++) {
      double taken = seconds.applyAsDouble(workers) * random.nextDouble(0.8, 1.2);
      workers = tuner.afterStep((long) (1e9 * taken), 2);
      time += taken;
    }
    return time / steps;
  }
}
