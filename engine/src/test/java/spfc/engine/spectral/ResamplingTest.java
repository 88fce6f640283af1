package spfc.engine.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spfc.engine.Samples;
import spfc.engine.field.Field;

class ResamplingTest {
  /** Waves up to 3, 2 and 2. The last are cosines, which is all that a Nyquist mode can hold. */
  private static Field waves(int[] points, List<Integer> tile) {
    var field = Field.zeros(Samples.grid(points));
    for (int index = 0; index < field.grid().size(); index++) {
      var angles = new double[3];
      for (int axis = 0, rest = index; axis < points.length; rest /= points[axis++]) {
        angles[axis] = 2 * Math.PI * tile.get(axis) * (rest % points[axis]) / points[axis];
      }
      field.set(
          index,
          0.3
              + Math.sin(2 * angles[0] - angles[1] + angles[2] + 1)
              + Math.cos(3 * angles[0]) * Math.sin(angles[1])
              + Math.cos(3 * angles[0]) * Math.cos(2 * angles[1]) * Math.cos(2 * angles[2]));
    }
    return field;
  }

  @Test
  void aBandLimitedFieldIsExactBetweenAnySizes() {
    var random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int dimension = 2 + trial % 2;
      List<Integer> tile = random.ints(dimension, 1, 3).boxed().toList();
      int[] from =
          IntStream.range(0, dimension)
              .map(axis -> (axis == 0 ? 6 : 4) + random.nextInt(4))
              .toArray();
      int[] to =
          IntStream.range(0, dimension)
              .map(axis -> (axis == 0 ? 6 : 4) * tile.get(axis) + random.nextInt(3))
              .toArray();
      try (Field source = waves(from, List.of(1, 1, 1));
          Field expected = waves(to, tile);
          var target = Field.zeros(expected.grid());
          var resampling = new Resampling(source, target.grid(), tile)) {
        resampling.into(target);
        assertThat(target.data().toArray(JAVA_DOUBLE))
            .containsExactly(expected.data().toArray(JAVA_DOUBLE), within(1e-13));
        assertThat(resampling.lostShare()).isZero();
      }
    }
  }

  /** The three terms have the variances ½, ¼ and ¼, and five points hold only the first. */
  @Test
  void aCoarserGridLosesTheShortWaves() {
    try (Field source = waves(new int[] {9, 8}, List.of(1, 1));
        var resampling = new Resampling(source, Samples.grid(5, 8), List.of(1, 1))) {
      assertThat(resampling.lostShare()).isCloseTo(0.5, within(1e-14));
    }
  }
}
