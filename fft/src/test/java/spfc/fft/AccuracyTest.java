package spfc.fft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The build runs this class once more for each vector width, with and without FMA. */
class AccuracyTest {
  @Test
  @EnabledIfSystemProperty(named = "spfc.lanes", matches = ".+")
  void runsOnTheForcedHardware() {
    assertThat(Transforms.lanes()).isEqualTo(Integer.getInteger("spfc.lanes"));
    assertThat(Transforms.usesFma() && Boolean.getBoolean("spfc.unfused")).isFalse();
  }

  @Test
  void everyLengthTo300() {
    for (int length = 1; length <= 300; length++) {
      Checker.check(1, length);
    }
  }

  /** Prime × prime for each pairing of leaf, Rader and Bluestein, and deep recursions. */
  @ParameterizedTest
  @ValueSource(ints = {23 * 23, 23 * 29, 47 * 47, 47 * 53, 343, 625, 729, 1001, 1024, 2187})
  void longerLengths(int length) {
    Checker.check(1, length);
  }

  @Test
  void randomShapes() {
    var random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      Checker.check(1 + trial % 3, random.ints(2, 1, 70).toArray());
      Checker.check(1 + trial % 3, random.ints(3, 1, 22).toArray());
    }
  }

  @Test
  void shapesWithSidesOfOne() {
    Checker.check(2, 1, 45);
    Checker.check(2, 45, 1);
    Checker.check(2, 1, 1, 1);
    Checker.check(2, 7, 1, 20);
    Checker.check(2, 1, 9, 20);
    Checker.check(2, 9, 20, 1);
  }

  @Test
  void unequalSidesAndAwkwardColumns() {
    Checker.check(2, 30, 20, 12);
    Checker.check(2, 25, 15, 9);
    Checker.check(2, 47, 37);
    Checker.check(32, 3, 3);
  }
}
