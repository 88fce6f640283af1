package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Thermodynamics;

/** Stress and chemical potential against differences of the energy, on rough fields. */
class StressTest {
  private static final double H = 2e-4;

  static Stream<Arguments> cases() {
    List<Double> modes = List.of(1.0, 1.4);
    List<Double> offsets = List.of(0.0, 0.1);
    return Stream.of(
            FreeEnergy.of(Model.SPFC, 0.5),
            FreeEnergy.of(Model.PFC, 0.3),
            FreeEnergy.modes(Model.SPFC, 0.2, modes, offsets, 0),
            FreeEnergy.modes(Model.PFC, 0.2, modes, offsets, 0.4),
            FreeEnergy.xpfc(
                List.of(new CorrelationPeak(1, 1, 0.3), new CorrelationPeak(2.2, 0.9, 0.4))),
            FreeEnergy.kernel(Model.PFC, k -> Math.cos(2 * k), 1, modes, -0.2))
        .flatMap(
            energy ->
                Stream.of(
                        new int[] {9, 7},
                        new int[] {18, 6},
                        new int[] {5, 7, 3},
                        new int[] {6, 4, 8})
                    .map(
                        points ->
                            Arguments.of(
                                energy,
                                Grid.of(
                                    points,
                                    IntStream.range(0, points.length)
                                        .mapToDouble(axis -> (1.5 + 0.1 * axis) * points[axis])
                                        .toArray()))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void normalStressesAndThePotentialAreDerivativesOfTheEnergy(FreeEnergy energy, Grid grid) {
    Thermodynamics state = measure(energy, grid, 0.2);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int strained = axis;
      assertClose(
          state.stress(axis, axis),
          derivative(
              strain ->
                  measure(
                          energy,
                          Grid.of(
                              IntStream.range(0, grid.dimension()).map(grid::points).toArray(),
                              IntStream.range(0, grid.dimension())
                                  .mapToDouble(
                                      side ->
                                          grid.length(side) * (side == strained ? 1 + strain : 1))
                                  .toArray()),
                          0.2)
                      .energyDensity()));
    }
    // The energy holds −μ₀φ, which the reported potential leaves out.
    assertClose(
        state.chemicalPotential(),
        0.1 + derivative(shift -> measure(energy, grid, 0.2 + shift).energyDensity()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void shearStressesAreThoseOfAPlainFourierSum(FreeEnergy energy, Grid grid) {
    Thermodynamics state = measure(energy, grid, 0.2);
    try (Field field = Samples.noise(grid, 0.2, 0.5, 1)) {
      for (int row = 0; row < grid.dimension(); row++) {
        for (int column = 0; column < row; column++) {
          int i = row;
          int j = column;
          assertClose(
              state.stress(i, j), derivative(shear -> shearedDensity(energy, field, i, j, shear)));
          assertThat(state.stress(j, i)).isEqualTo(state.stress(i, j));
        }
      }
    }
  }

  private static Thermodynamics measure(FreeEnergy energy, Grid grid, double mean) {
    try (Field field = Samples.noise(grid, mean, 0.5, 1);
        var simulation =
            Simulation.start(
                Problem.of(energy, grid)
                    .flow(Flow.nonconserved(0.1))
                    .stage(Stage.fixed(1, 1))
                    .build(),
                field,
                1)) {
      return simulation.thermodynamics();
    }
  }

  /** The terms that a shear changes, when it takes {@code kⱼ} to {@code kⱼ − shear·kᵢ}. */
  private static double shearedDensity(FreeEnergy energy, Field field, int i, int j, double shear) {
    Grid grid = field.grid();
    int size = (int) grid.size();
    var gradient = new double[size][grid.dimension()];
    double density = 0;
    for (int mode = 0; mode < size; mode++) {
      var k = new double[grid.dimension()];
      double k2 = 0;
      for (int axis = 0, rest = mode; axis < k.length; rest /= grid.points(axis++)) {
        int n = grid.points(axis);
        int index = rest % n;
        k[axis] = 2 * Math.PI / grid.length(axis) * (2 * index > n ? index - n : index);
        k2 += k[axis] * k[axis];
        k[axis] = 2 * index == n ? 0 : k[axis];
      }
      k2 -= 2 * shear * k[i] * k[j];
      k[j] -= shear * k[i];
      double re = 0;
      double im = 0;
      var phases = new double[size];
      for (int point = 0; point < size; point++) {
        for (int axis = 0, p = point, m = mode;
            axis < k.length;
            p /= grid.points(axis), m /= grid.points(axis++)) {
          phases[point] +=
              2 * Math.PI * (p % grid.points(axis)) * (m % grid.points(axis)) / grid.points(axis);
        }
        re += field.get(point) * Math.cos(phases[point]) / size;
        im -= field.get(point) * Math.sin(phases[point]) / size;
      }
      density += (re * re + im * im) * energy.kernel(Math.sqrt(k2)) / 2;
      for (int point = 0; point < size && energy.model() == Model.SPFC; point++) {
        for (int axis = 0; axis < k.length; axis++) {
          gradient[point][axis] -=
              k[axis] * (re * Math.sin(phases[point]) + im * Math.cos(phases[point]));
        }
      }
    }
    return density
        + Stream.of(gradient)
            .mapToDouble(g -> Math.pow(DoubleStream.of(g).map(part -> part * part).sum(), 2) / 4)
            .average()
            .orElseThrow();
  }

  private static double derivative(DoubleUnaryOperator f) {
    return (8 * (f.applyAsDouble(H) - f.applyAsDouble(-H))
            - (f.applyAsDouble(2 * H) - f.applyAsDouble(-2 * H)))
        / (12 * H);
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-8 * Math.abs(expected) + 1e-11));
  }
}
