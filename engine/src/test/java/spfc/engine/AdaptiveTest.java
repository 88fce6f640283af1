package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class AdaptiveTest {
  private static final Grid GRID = Grid.square(45, 18.5);

  private static Simulation fromSpike(Problem problem) {
    try (Field field = Samples.noise(GRID, 0, 0.05, 1)) {
      field.set(22 * 45 + 22, 10);
      return Simulation.start(problem, field, 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"BDF2, 0.3", "BDF2, 1e-2", "BDF2, 1e-4", "BDF3, 0.3", "BDF3, 1e-2", "BDF3, 1e-4"})
  void landsOnEveryTimeAndNeverRaisesTheEnergy(AdaptiveScheme scheme, double tolerance)
      throws IOException {
    Problem problem =
        Problem.of(Model.SPFC, 0.5, GRID)
            .adaptiveScheme(scheme)
            .stage(new Stage.Adaptive(7.7, tolerance, 0.5))
            .stage(new Stage.Adaptive(2000, tolerance, 50))
            .build();
    List<Double> times = new ArrayList<>();
    List<Double> energies = new ArrayList<>();
    try (var simulation = fromSpike(problem)) {
      simulation.observe(Timetable.at(0.1, 0.1000001, 33).andEvery(700), (_, _) -> {});
      simulation.observeSteps(
          (state, time) -> {
            times.add(time);
            energies.add(state.energy());
            assertThat(state.stepSize()).isLessThanOrEqualTo(time <= 7.7 ? 0.5 : 50);
          });
      simulation.run();
    }
    assertThat(times)
        .contains(0.1, 0.1000001, 7.7, 33.0, 700.0, 1400.0)
        .endsWith(2000.0)
        .isSorted()
        .doesNotHaveDuplicates();
    for (int step = 1; step < energies.size(); step++) {
      assertThat(energies.get(step))
          .isLessThanOrEqualTo(energies.get(step - 1) + 1e-13 * GRID.volume());
    }
  }

  @Test
  void followsSmallFixedStepsWithFarLessWork() throws IOException {
    try (var fixed =
            fromSpike(
                Problem.of(Model.SPFC, 0.5, GRID)
                    .stage(Stage.fixed(0.1, 1e-3))
                    .stage(Stage.fixed(500, 0.05))
                    .build());
        var adaptive =
            fromSpike(Problem.of(Model.SPFC, 0.5, GRID).stage(Stage.adaptive(500)).build())) {
      fixed.run();
      adaptive.run();
      assertThat(adaptive.energy()).isCloseTo(fixed.energy(), withinPercentage(0.5));
      assertThat(adaptive.evaluations()).isLessThan(fixed.evaluations() / 3);
      assertThat(adaptive.rejections()).isLessThan(adaptive.steps() / 10);
    }
  }
}
