package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** Adaptive steps on unstable patterns, whose disturbance begins far below the tolerance. */
class FaintGrowthTest {
  private static final FreeEnergy CLASSICAL = FreeEnergy.of(Model.PFC, 0.25);

  /** Stripes along y, with the amplitude 0.3. */
  private record Stripes(FreeEnergy energy, Flow flow, Grid grid, double mean, double waveNumber) {
    Field disturbed() {
      var field = Field.zeros(grid);
      for (long index = 0; index < grid.size(); index++) {
        field.set(
            index, mean + 0.3 * Math.cos(waveNumber * (index % grid.points(0)) * grid.spacing(0)));
      }
      new Noise(1e-8, 1).addTo(field);
      return field;
    }

    Problem.Builder problem(Stage stage) {
      return Problem.of(energy, grid).flow(flow).stage(stage);
    }
  }

  private static Grid box(int points, double width, double height) {
    return Grid.of(new int[] {points, 27}, new double[] {width, height});
  }

  private static final Stripes INTO_HEXAGONS =
      new Stripes(
          CLASSICAL, Flow.conserved(), box(27, 8 * Math.PI, 4 * Math.sqrt(3) * Math.PI), -0.17, 1);

  /** Into hexagons, into zigzags, into squares, and by Eckhaus's instability into fewer stripes. */
  static Stream<Stripes> patterns() {
    return Stream.of(
        INTO_HEXAGONS,
        new Stripes(CLASSICAL, Flow.conserved(), box(27, 6 * Math.PI / 0.93, 30), 0, 0.93),
        new Stripes(
            FreeEnergy.of(Model.SPFC, 0.5),
            Flow.conserved(),
            box(27, 22.5, 22.5),
            0,
            6 * Math.PI / 22.5),
        new Stripes(CLASSICAL, Flow.nonconserved(0), box(81, 24 * Math.PI / 1.16, 3), 0, 1.16));
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void aPatternBreaksUpOnTime(Stripes stripes) throws IOException {
    double expected = onset(stripes, stripes.problem(Stage.fixed(4000, 0.25)).tolerance(1e-13));
    assertThat(expected).isBetween(150.0, 3000.0);
    assertThat(onset(stripes, stripes.problem(Stage.adaptive(4000))))
        .isCloseTo(expected, withinPercentage(3));
  }

  @Test
  void aRestartWhileItGrowsChangesNoBit(@TempDir Path directory) throws IOException {
    Problem problem = INTO_HEXAGONS.problem(Stage.adaptive(400)).build();
    try (Field field = INTO_HEXAGONS.disturbed();
        var whole = Simulation.start(problem, field, 1)) {
      whole.observeSteps(
          (_, time) -> {
            if (time < 150) {
              Checkpoints.in(directory).save(whole);
            }
          });
      whole.run();
      try (var resumed = Checkpoints.in(directory).restore(problem, 1, _ -> {}).orElseThrow()) {
        resumed.run();
        assertThat(Samples.values(resumed)).isEqualTo(Samples.values(whole));
        assertThat(resumed.evaluations()).isEqualTo(whole.evaluations());
      }
    }
  }

  /** When the energy, which has settled by t = 80, has fallen by a further 1e-6 a unit of area. */
  private static double onset(Stripes stripes, Problem.Builder problem) throws IOException {
    try (Field field = stripes.disturbed();
        var run = Simulation.start(problem.build(), field, 1)) {
      double[] settled = {Double.NaN};
      run.observe(Timetable.at(80), (_, _) -> settled[0] = run.energy());
      run.observeSteps(
          (_, _) -> {
            if (settled[0] - run.energy() > 1e-6 * stripes.grid().volume()) {
              run.stop();
            }
          });
      run.run();
      return run.time();
    }
  }
}
