package spfc.engine.initial;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

class InitialConditionTest {
  private static final Grid PLANE = Grid.of(new int[] {40, 30}, new double[] {20, 12});
  private static final Grid SPACE = Grid.of(new int[] {12, 20, 30}, new double[] {12, 10, 60});
  private static final Crystal SQUARE = new Crystal(Lattice.SQUARE, 0.3, 2);
  private static final double EVERYWHERE = Double.POSITIVE_INFINITY;

  private static double[] values(Grid grid, InitialCondition... parts) {
    try (Field field = Field.zeros(grid)) {
      Arrays.stream(parts).forEach(part -> part.addTo(field));
      return field.data().toArray(JAVA_DOUBLE);
    }
  }

  private static List<Double> position(Grid grid, int index) {
    int nx = grid.points(0);
    int[] cell = {index % nx, index / nx % grid.points(1), index / nx / grid.points(1)};
    return IntStream.range(0, grid.dimension()).mapToObj(a -> cell[a] * grid.spacing(a)).toList();
  }

  @Test
  void noiseIsTheSplitMixSequenceOfItsSeedOnAnyGrid() {
    for (Grid grid : List.of(PLANE, SPACE)) {
      double[] expected =
          new SplittableRandom(-7).doubles(grid.size()).map(r -> 0.05 * (2 * r - 1)).toArray();
      assertThat(values(grid, new Noise(0.05, -7))).containsExactly(expected);
    }
  }

  @Test
  void partsAddUp() {
    InitialCondition[] parts = {
      new Mean(0.2),
      new Noise(0.1, 3),
      new Nucleus(List.of(3.0, 4.0), 10, 0),
      new Nucleus(List.of(3.0, 4.0), -2, 1.5),
      new Seed(SQUARE, List.of(5.0, 5.0), 4, 10),
      new Polycrystal(SQUARE, 3, EVERYWHERE, 1)
    };
    var sum = new double[(int) PLANE.size()];
    for (InitialCondition part : parts) {
      double[] alone = values(PLANE, part);
      assertThat(Arrays.stream(alone).map(Math::abs).max().orElseThrow()).isGreaterThan(0.09);
      Arrays.setAll(sum, index -> sum[index] + alone[index]);
    }
    assertThat(values(PLANE, parts)).containsExactly(sum);
  }

  @Test
  void spikeIsAtTheNearestPointAcrossTheEdges() {
    var expected = new double[(int) SPACE.size()];
    expected[12 * (19 + 20 * 4)] = 10;
    assertThat(values(SPACE, new Nucleus(List.of(11.7, -0.6, 67.0), 10, 0))).isEqualTo(expected);
  }

  @Test
  void spikeMidwayBetweenTwoPointsTakesTheUpperOne() {
    double[] field = values(Grid.square(243, 100), new Nucleus(List.of(50.0, 50.0), 10, 0));
    assertThat(field[122 + 243 * 122]).isEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5, 23, 25, 1e9})
  void gaussianKeepsItsWholeMassWhateverItsWidth(double width) {
    double[] field = values(PLANE, new Nucleus(List.of(0.1, 11.3), 2, width));
    double mass = Arrays.stream(field).average().orElseThrow() * PLANE.volume();
    assertThat(mass / (2 * 2 * Math.PI * width * width)).isCloseTo(1, within(1e-13));
  }

  @Test
  void gaussianHasItsWidthAlongEachAxis() {
    double[] field = values(SPACE, new Nucleus(List.of(0.0, 0.0, 0.0), 3, 1));
    assertThat(field[0]).isCloseTo(3, within(1e-15));
    assertThat(field[11]).isCloseTo(3 * Math.exp(-0.5), within(1e-15));
    assertThat(field[12]).isCloseTo(3 * Math.exp(-0.125), within(1e-15));
    assertThat(field[12 * 20]).isCloseTo(3 * Math.exp(-2), within(1e-15));
  }

  @Test
  void seedIsTurnedAnticlockwiseAndEndsAtItsRadius() {
    double[] field = values(PLANE, new Seed(SQUARE, List.of(19.0, 1.0), 4, 30));
    for (int index = 0; index < field.length; index++) {
      double x = Math.IEEEremainder(position(PLANE, index).get(0) - 19, 20);
      double y = Math.IEEEremainder(position(PLANE, index).get(1) - 1, 12);
      double crystal = 0.3 * (Math.cos(Math.sqrt(3) * x + y) + Math.cos(Math.sqrt(3) * y - x));
      if (Math.hypot(x, y) <= 4 - Math.PI / 2) {
        assertThat(field[index]).isCloseTo(crystal, within(1e-14));
      } else if (Math.hypot(x, y) >= 4 + Math.PI / 2) {
        assertThat(field[index]).isZero();
      }
    }
  }

  @Test
  void seedIsTurnedAboutItsAxisInSpace() {
    var cubic = new Crystal(Lattice.SIMPLE_CUBIC, 1, 1);
    var seed = new Seed(cubic, List.of(6.0, 5.0, 30.0), EVERYWHERE, 30, List.of(2.0, 0.0, 0.0));
    double[] field = values(SPACE, seed);
    for (int index = 0; index < field.length; index++) {
      List<Double> at = position(SPACE, index);
      double y = at.get(1) - 5;
      double z = at.get(2) - 30;
      double cos = Math.sqrt(3) / 2;
      double expected =
          Math.cos(at.get(0) - 6) + Math.cos(cos * y + z / 2) + Math.cos(cos * z - y / 2);
      assertThat(field[index]).isCloseTo(expected, within(1e-13));
    }
  }

  @Test
  void polycrystalIsEverywhereTheGrainWithTheNearestCentre() {
    for (Grid grid : List.of(PLANE, SPACE)) {
      Crystal crystal = grid.dimension() == 2 ? SQUARE : new Crystal(Lattice.BCC, 0.2, 1);
      var polycrystal = new Polycrystal(crystal, 9, EVERYWHERE, 5);
      List<Seed> seeds = polycrystal.seeds(grid);
      List<double[]> alone = seeds.stream().map(seed -> values(grid, seed)).toList();
      double[] field = values(grid, polycrystal);
      for (int index = 0; index < field.length; index++) {
        List<Double> at = position(grid, index);
        List<Double> distances = seeds.stream().map(seed -> distance(grid, at, seed.at())).toList();
        int nearest = distances.indexOf(distances.stream().min(Double::compare).orElseThrow());
        // The two take each wave from other origins along the row.
        assertThat(field[index]).isCloseTo(alone.get(nearest)[index], within(1e-14));
      }
    }
  }

  private static double distance(Grid grid, List<Double> a, List<Double> b) {
    return IntStream.range(0, a.size())
        .mapToDouble(axis -> Math.IEEEremainder(a.get(axis) - b.get(axis), grid.length(axis)))
        .reduce(0, Math::hypot);
  }

  /** A uniformly turned unit vector has mean 0 and mean square 1/3 along any axis. */
  @Test
  void grainsInSpacePreferNoDirection() {
    var cubic = new Crystal(Lattice.SIMPLE_CUBIC, 1, 1);
    List<Seed> seeds = new Polycrystal(cubic, 20_000, EVERYWHERE, 2).seeds(SPACE);
    double[] heights = seeds.stream().mapToDouble(seed -> seed.waves(0).get(2).k().z()).toArray();
    assertThat(Arrays.stream(heights).average().orElseThrow()).isCloseTo(0, within(0.02));
    assertThat(Arrays.stream(heights).map(z -> z * z).average().orElseThrow())
        .isCloseTo(1.0 / 3, within(0.01));
  }

  @Test
  void badParametersAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Noise(-1, 0))
        .withMessageContaining("noise");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Nucleus(List.of(Double.NaN, 0.0), 1, 0))
        .withMessageContaining("at must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Seed(SQUARE, List.of(0.0, 0.0), Double.NaN, 0))
        .withMessageContaining("radius");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> values(SPACE, new Polycrystal(SQUARE, 2, 1, 0)))
        .withMessage("the lattice is for 2 dimensions, but the grid has 3");
  }
}
