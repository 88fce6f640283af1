package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;

class SimulationTest {
  private static final Grid GRID = Samples.grid(21, 15);

  private static Problem.Builder problem() {
    return Problem.of(Model.SPFC, 0.5, GRID);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.015384615384615385, 65", "1, 0.3, 4", "0.3, 0.1, 3", "1, 5, 1"})
  void aStageTakesWholeStepsAndEndsExactly(double until, double dt, int steps) throws IOException {
    try (var simulation = Samples.fromNoise(problem().stage(Stage.fixed(until, dt)).build(), 1)) {
      simulation.run();
      assertThat(simulation.steps()).isEqualTo(steps);
      assertThat(simulation.time()).isEqualTo(until);
      assertThat(simulation.stepSize()).isCloseTo(until / steps, within(1e-16));
    }
  }

  @Test
  void observersGetTheirTimesAndLeaveTheTrajectoryAlone() throws IOException {
    Problem problem = problem().stage(Stage.fixed(1, 1.0 / 6)).build();
    List<Double> times = new ArrayList<>();
    try (var simulation = Samples.fromNoise(problem, 1);
        Field field = Field.zeros(GRID)) {
      simulation.observe(
          Timetable.at(0.6, 0.05, 2, 0.05, 1).andEvery(0.3),
          (state, time) -> {
            times.add(time);
            state.copyField(time, field);
            state.modifiedEnergy();
          });
      simulation.run();
      assertThat(times).containsExactly(0.0, 0.05, 0.3, 0.6, 0.9, 1.0);
      assertThat(Samples.values(simulation)).isEqualTo(Samples.finalValues(problem));
      assertThatThrownBy(() -> simulation.copyField(0.5, field))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  /** A small mode with k = 1 grows like exp(εt). */
  @Test
  void aTimeBetweenStepsIsSecondOrder() throws IOException {
    Grid grid = Grid.square(5, 2 * Math.PI);
    List<Double> errors = new ArrayList<>();
    for (double dt : new double[] {0.02, 0.01}) {
      try (Field field = Field.zeros(grid)) {
        IntStream.range(0, 25)
            .forEach(index -> field.set(index, 1e-8 * Math.cos(2 * Math.PI * index / 5)));
        try (var simulation =
            Simulation.start(
                Problem.of(Model.SPFC, 0.5, grid).stage(Stage.fixed(1, dt)).build(), field, 1)) {
          simulation.observe(
              Timetable.at(0.9 + dt / 3), (state, time) -> state.copyField(time, field));
          simulation.run();
          errors.add(field.get(0) / 1e-8 - Math.exp(0.5 * (0.9 + dt / 3)));
        }
      }
    }
    assertThat(errors.get(0) / errors.get(1)).isCloseTo(4, within(0.2));
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void aConstantFieldStaysConstantAtOneEvaluationAStep(Model model) throws IOException {
    Problem problem =
        Problem.of(model, 0.5, GRID).stage(Stage.fixed(300, 1)).stage(Stage.adaptive(9000)).build();
    try (Field field = Field.zeros(GRID)) {
      IntStream.range(0, 21 * 15).forEach(index -> field.set(index, 0.1));
      try (var simulation = Simulation.start(problem, field, 1)) {
        simulation.run();
        assertThat(Samples.values(simulation)).containsOnly(0.1);
        assertThat(simulation.evaluations()).isEqualTo(simulation.steps()).isLessThan(500);
      }
    }
  }

  @Test
  void aResidualAtRoundOffIsConvergence() throws IOException {
    Problem strict = problem().tolerance(1e-300).stage(Stage.fixed(2, 0.5)).build();
    Problem usual = problem().tolerance(1e-13).stage(Stage.fixed(2, 0.5)).build();
    assertThat(Samples.distance(Samples.finalValues(strict), Samples.finalValues(usual)))
        .isLessThan(1e-12);
    // In a stable melt the fluctuations die, while round-off stays at the size of the mean.
    Problem melt = Problem.of(Model.PFC, 0, GRID).stage(Stage.fixed(3000, 10)).build();
    double[] flat = Samples.finalValues(melt);
    assertThat(Arrays.stream(flat).map(value -> Math.abs(value - flat[0])).max().orElseThrow())
        .isLessThan(1e-14);
  }

  @Test
  void conjugateGradientsFindTheSameStepWithLessWork() throws IOException {
    Problem.Builder problem = problem().tolerance(1e-12).stage(Stage.fixed(50, 5));
    try (var steepest = Samples.fromNoise(problem.method(Method.PSD).build(), 1);
        var conjugate = Samples.fromNoise(problem.method(Method.NCG).build(), 1)) {
      steepest.run();
      conjugate.run();
      assertThat(Samples.distance(Samples.values(steepest), Samples.values(conjugate)))
          .isLessThan(1e-9);
      assertThat(conjugate.evaluations()).isLessThan(steepest.evaluations());
    }
  }

  @Test
  void aFailureAtAStageBoundaryKeepsTheEnergiesAndEndsTheSimulation(@TempDir Path directory)
      throws IOException {
    Problem.Builder problem =
        Problem.of(Model.SPFC, 0.5, Grid.square(9, 30))
            .start(Start.GHOST)
            .stage(Stage.fixed(1, 0.25));
    try (var good = Samples.fromNoise(problem.build(), 1);
        var failed = Samples.fromNoise(problem.stage(Stage.fixed(2000, 1000)).build(), 1)) {
      good.run();
      assertThatThrownBy(failed::run).hasMessageContainingAll("step 5", "ghost");
      assertThat(failed.modifiedEnergy())
          .isEqualTo(good.modifiedEnergy())
          .isGreaterThan(good.energy());
      assertThatThrownBy(failed::run).isInstanceOf(IllegalStateException.class);
      assertThatThrownBy(() -> Checkpoints.in(directory).save(failed))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void refusesSettingsThatWouldNeverFinish() {
    assertThatThrownBy(() -> problem().stage(new Stage.Adaptive(1, 1e-4, 1e-30)))
        .hasMessageContaining("max_dt");
    assertThatThrownBy(() -> new Stage.Adaptive(1, 1e-15, 1)).hasMessageContaining("round-off");
    assertThatThrownBy(() -> Timetable.every(1e-300).nextAfter(1)).hasMessageContaining("rounding");
  }

  @Test
  void refusesStartsThatItCannotUse() {
    Problem ghost = problem().start(Start.GHOST).stage(Stage.fixed(1, 0.1)).build();
    assertThatThrownBy(() -> Samples.fromNoise(ghost, 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("euler");
    try (Field field = Field.zeros(GRID);
        Field other = Field.zeros(Samples.grid(15, 21))) {
      field.set(40, Double.NaN);
      assertThatThrownBy(() -> Simulation.start(ghost, field, 1))
          .hasMessageContaining("NaN at index 40");
      assertThatThrownBy(() -> Simulation.start(ghost, other, 1))
          .hasMessageContainingAll("15x21", "21x15");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e120, 1e200})
  void aFailureNamesTheStepAndKeepsTheLastField(double spike) {
    try (Field field = Field.zeros(GRID)) {
      field.set(5, spike);
      try (var simulation =
          Simulation.start(problem().stage(Stage.fixed(1, 0.5)).build(), field, 1)) {
        assertThatThrownBy(simulation::run)
            .isInstanceOf(SimulationException.class)
            .hasMessageContainingAll("step 1", "t = 0.0", "no longer finite");
        assertThat(Samples.values(simulation)[5]).isCloseTo(spike, withinPercentage(1e-12));
      }
    }
  }
}
