package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Nucleus;
import spfc.engine.initial.Seed;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** Adaptive BDF3, against linear theory and against short fixed steps of the paper's scheme. */
class ImplicitStepsTest {
  /**
   * Held by max_dt, the steps are equal after their start, and halving them divides the error by 8.
   */
  @Test
  void theErrorIsOfThirdOrder() throws IOException {
    Grid grid = Grid.square(9, 2 * Math.PI);
    var errors = new double[2];
    for (int halvings = 0; halvings < 2; halvings++) {
      Problem problem =
          Problem.of(Model.SPFC, 0.5, grid)
              .tolerance(1e-12)
              .stage(new Stage.Adaptive(10, 1e-2, 0.1 / (1 << halvings)))
              .build();
      try (var field = Field.zeros(grid)) {
        LongStream.range(0, grid.size())
            .forEach(index -> field.set(index, 1e-9 * Math.cos(index % 9 * grid.spacing(0))));
        errors[halvings] = finalValues(problem, field)[0] / (1e-9 * Math.exp(0.5 * 10)) - 1;
      }
    }
    assertThat(errors[0] / errors[1]).isCloseTo(8, within(0.6));
  }

  static Stream<Arguments> starts() {
    var seed =
        new Seed(Crystal.of(Lattice.TRIANGULAR, Model.PFC, 0.25, -0.3), List.of(20.0, 20.0), 9, 10);
    return Stream.of(
        arguments(Model.SPFC, 0.5, Grid.square(27, 22), List.of(new Noise(0.01, 1)), 60),
        arguments(Model.SPFC, 0.3, Grid.cube(15, 14), List.of(new Noise(0.01, 2)), 60),
        arguments(Model.PFC, 0.25, Grid.square(45, 44), List.of(new Mean(-0.3), seed), 150));
  }

  @ParameterizedTest
  @MethodSource("starts")
  void theFieldIsTenTimesNearerThanWithBdf2(
      Model model, double epsilon, Grid grid, List<InitialCondition> parts, double until)
      throws IOException {
    try (var field = field(grid, parts)) {
      double[] reference =
          finalValues(
              Problem.of(model, epsilon, grid)
                  .stage(Stage.fixed(0.2, 0.001))
                  .stage(Stage.fixed(until, 0.004))
                  .build(),
              field);
      var adaptive = Problem.of(model, epsilon, grid).stage(Stage.adaptive(until));

      double implicit = Samples.distance(finalValues(adaptive.build(), field), reference);
      double split =
          Samples.distance(
              finalValues(adaptive.adaptiveScheme(AdaptiveScheme.BDF2).build(), field), reference);

      assertThat(implicit).isLessThan(Math.min(1e-2, split / 10));
    }
  }

  static Stream<Arguments> unstableMelts() {
    return Stream.of(
        arguments(Model.SPFC, 0.5, List.of()),
        arguments(Model.PFC, 0.25, List.of(new Mean(-0.2))),
        // A long wave that hardly moves sets the error's scale, and would allow long steps.
        arguments(
            Model.PFC, 0.25, List.of(new Mean(-0.2), new Nucleus(List.of(0.0, 0.0), 0.02, 60))),
        arguments(
            Model.SPFC,
            0.2,
            List.of(
                new Seed(
                    Crystal.of(Lattice.SQUARE, Model.SPFC, 0.2, 0), List.of(0.0, 0.0), 12, 0))));
  }

  /** The far end of a long box is beyond the reach of any front. */
  @ParameterizedTest
  @MethodSource("unstableMelts")
  void noiseFarBelowTheToleranceCrystallisesOnTime(
      Model model, double epsilon, List<InitialCondition> parts) throws IOException {
    Grid grid = Grid.of(new int[] {945, 7}, new double[] {945, 2 * Math.PI});
    try (var field =
        field(grid, Stream.concat(parts.stream(), Stream.of(new Noise(1e-8, 1))).toList())) {
      double expected =
          onset(Problem.of(model, epsilon, grid).stage(Stage.fixed(1000, 0.1)).build(), field);

      assertThat(expected).isLessThan(1000);
      assertThat(onset(Problem.of(model, epsilon, grid).stage(Stage.adaptive(1000)).build(), field))
          .isCloseTo(expected, withinPercentage(3));
    }
  }

  @Test
  void aSteadyFieldSoonTakesTheLongestSteps() throws IOException {
    Grid cell = Grid.square(15, 7.4856);
    var crystal =
        new Seed(
            new Crystal(Lattice.SQUARE, 0.8, 2 * Math.PI / 7.4856),
            List.of(0.0, 0.0),
            Double.POSITIVE_INFINITY,
            0);
    for (InitialCondition start : List.of(crystal, new Mean(0.3))) {
      try (var field = field(cell, List.of(start));
          var simulation =
              Simulation.start(
                  Problem.of(Model.SPFC, 0.5, cell).stage(Stage.adaptive(10_000)).build(),
                  field,
                  1)) {
        simulation.run();
        assertThat(simulation.steps() + simulation.rejections()).isBetween(100L, 250L);
      }
    }
  }

  /** When the field in the middle of the box first departs from its start by 0.05. */
  private static double onset(Problem problem, Field start) throws IOException {
    try (var simulation = Simulation.start(problem, start, 1)) {
      double[] first = Samples.values(simulation);
      simulation.observeSteps(
          (_, _) -> {
            double[] now = Samples.values(simulation);
            if (IntStream.range(440, 505).anyMatch(x -> Math.abs(now[x] - first[x]) > 0.05)) {
              simulation.stop();
            }
          });
      simulation.run();
      return simulation.time();
    }
  }

  private static Field field(Grid grid, List<InitialCondition> parts) {
    var field = Field.zeros(grid);
    parts.forEach(part -> part.addTo(field));
    return field;
  }

  private static double[] finalValues(Problem problem, Field start) throws IOException {
    try (var simulation = Simulation.start(problem, start, 1)) {
      simulation.run();
      return Samples.values(simulation);
    }
  }
}
