package spfc.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CubicTest {
  @Test
  void ofThreeRootsTheLeastPositiveIsFound() {
    var random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      // A slope that starts downhill has one positive root or three.
      int sign = trial % 2 == 0 ? 1 : -1;
      double p = random.nextDouble(0.1, 3);
      double q = sign * (p + random.nextDouble(0.1, 3));
      double r = sign * random.nextDouble(6, 9);
      assertThat(new Cubic(-p * q * r, p * q + q * r + r * p, -(p + q + r), 1).root())
          .isCloseTo(p, within(1e-10));
    }
  }

  /** {@code (α − 5)·((α − 1)² + 0.01)} nearly touches 0 at 1. */
  @Test
  void aDipThatStaysBelowZeroIsCrossed() {
    assertThat(new Cubic(-5.05, 11.01, -7, 1).root()).isCloseTo(5, within(1e-12));
  }
}
