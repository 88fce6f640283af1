package spfc.engine;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;

/** Energies against sums over the points, on white noise, where every Parseval weight matters. */
class EnergyTest {
  private static final double EPSILON = 0.4;

  static Stream<Grid> grids() {
    return Stream.of(
        Samples.grid(19, 35),
        Samples.grid(20, 18),
        Samples.grid(12, 20, 30),
        Samples.grid(9, 15, 25),
        Samples.grid(47, 4),
        Samples.grid(1, 9),
        Samples.grid(9, 1),
        Samples.grid(2, 1, 2));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void energyIsTheIntegralOfTheDensity(Grid grid) {
    try (Field field = Samples.noise(grid, 0.2, 1, 3)) {
      double[] phi = field.data().toArray(JAVA_DOUBLE);
      double[] shifted = phi.clone();
      var gradientSquared = new double[phi.length];
      for (int axis = 0; axis < grid.dimension(); axis++) {
        double[] first = derivative(grid, phi, axis, 1);
        double[] second = derivative(grid, phi, axis, 2);
        Arrays.setAll(
            gradientSquared, index -> gradientSquared[index] + first[index] * first[index]);
        Arrays.setAll(shifted, index -> shifted[index] + second[index]);
      }
      for (Model model : Model.values()) {
        double sum = 0;
        for (int index = 0; index < phi.length; index++) {
          double square = model == Model.SPFC ? gradientSquared[index] : phi[index] * phi[index];
          sum +=
              square * square / 4
                  + (shifted[index] * shifted[index] - EPSILON * phi[index] * phi[index]) / 2;
        }
        Problem problem = Problem.of(model, EPSILON, grid).stage(Stage.fixed(1, 1)).build();
        try (var simulation = Simulation.start(problem, field, 1)) {
          assertThat(simulation.energy())
              .isCloseTo(sum * grid.volume() / grid.size(), withinPercentage(1e-10));
          assertThat(Samples.distance(Samples.values(simulation), phi)).isLessThan(1e-14);
        }
      }
    }
  }

  /** A small single mode changes by δ·cos kx, whose terms can be written down. */
  @ParameterizedTest
  @EnumSource(Scheme.class)
  void modifiedEnergyAddsTheTermsInTheLastChange(Scheme scheme) throws IOException {
    double k = 1.5;
    double dt = 0.25;
    double amplitude = 1e-7;
    Grid grid = Grid.square(9, 2 * Math.PI / k);
    Problem problem =
        Problem.of(Model.SPFC, EPSILON, grid).scheme(scheme).stage(Stage.fixed(dt, dt)).build();
    double concave = scheme == Scheme.ONE ? 2 * k * k : EPSILON;
    double linear = Math.pow(1 - k * k, 2) - EPSILON;
    double change = -amplitude * dt * linear / (1 / (k * k) + dt * (linear + concave));
    try (Field field = Field.zeros(grid)) {
      IntStream.range(0, 81)
          .forEach(index -> field.set(index, amplitude * Math.cos(2 * Math.PI * index / 9)));
      try (var simulation = Simulation.start(problem, field, 1)) {
        simulation.run();
        assertThat(simulation.modifiedEnergy() - simulation.energy())
            .isCloseTo(
                grid.volume() * change * change / 2 * (1 / (4 * dt * k * k) + concave / 2),
                withinPercentage(1e-8));
      }
    }
  }

  /** The collocation derivative as a dense matrix: the sum over modes of {@code (ik)ᵖ·exp(ikx)}. */
  private static double[] derivative(Grid grid, double[] values, int axis, int order) {
    int n = grid.points(axis);
    var stencil = new double[n];
    for (int mode = -(n - 1) / 2; mode <= n / 2; mode++) {
      double k = 2 * Math.PI * mode / grid.length(axis);
      for (int lag = 0; lag < n; lag++) {
        double angle = 2 * Math.PI * (mode * lag % n) / n;
        stencil[lag] -= (order == 1 ? k * Math.sin(angle) : k * k * Math.cos(angle)) / n;
      }
    }
    int stride = IntStream.range(0, axis).map(grid::points).reduce(1, Math::multiplyExact);
    var result = new double[values.length];
    for (int index = 0; index < values.length; index++) {
      int at = index / stride % n;
      for (int other = 0; other < n; other++) {
        result[index] +=
            stencil[Math.floorMod(at - other, n)] * values[index + (other - at) * stride];
      }
    }
    return result;
  }
}
