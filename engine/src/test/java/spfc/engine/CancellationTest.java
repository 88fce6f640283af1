package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;
import spfc.fft.team.Cancellation;

class CancellationTest {
  private static final Grid GRID = Grid.square(15, 18);

  @TempDir Path directory;

  /**
   * Abandons the run at many points within its steps, stage changes and rejected steps included.
   */
  @ParameterizedTest
  @EnumSource(Start.class)
  void anAbandonedStepLeavesACheckpointThatGoesOnToTheBit(Start start) throws IOException {
    Problem problem =
        Problem.of(Model.SPFC, 0.5, GRID)
            .start(start)
            .stage(Stage.fixed(0.002, 0.001))
            .stage(Stage.fixed(0.004, 0.0005))
            .stage(Stage.adaptive(0.03))
            .build();
    var checks = new AtomicInteger();
    List<Object> expected;
    try (var whole = begin(problem)) {
      Cancellation.when(() -> checks.incrementAndGet() < 0, () -> run(whole));
      expected = outcome(whole);
    }
    for (int moment = 0; moment < checks.get(); moment += 1 + checks.get() / 25) {
      var checkpoints = Checkpoints.in(directory.resolve("at" + moment));
      var left = new AtomicInteger(moment);
      try (var cut = begin(problem)) {
        assertThatExceptionOfType(CancellationException.class)
            .isThrownBy(() -> Cancellation.when(() -> left.getAndDecrement() <= 0, () -> run(cut)));
        checkpoints.save(cut);
      }
      try (var resumed =
          checkpoints.restore(problem, 1, fault -> assertThat(fault).isNull()).orElseThrow()) {
        assertThat(outcome(run(resumed))).isEqualTo(expected);
      }
    }
  }

  private static Simulation begin(Problem problem) {
    try (var field = Field.zeros(GRID)) {
      new Noise(0.1, 1).addTo(field);
      return Simulation.start(problem, field, 1);
    }
  }

  private static Simulation run(Simulation simulation) throws IOException {
    simulation.run();
    return simulation;
  }

  private static List<Object> outcome(Simulation simulation) {
    return List.of(
        simulation.steps(),
        simulation.evaluations(),
        simulation.rejections(),
        simulation.modifiedEnergy());
  }
}
