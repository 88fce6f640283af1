package spfc.engine.stepper;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.Samples;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class ThreadsTest {
  static Stream<Grid> grids() {
    return Stream.of(
        Samples.grid(63, 75),
        Samples.grid(47, 50),
        Samples.grid(20, 19, 12),
        Samples.grid(35, 33, 3));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void anyNumberOfWorkersGivesTheSameBits(Grid grid) {
    List<Problem> problems = new ArrayList<>();
    for (Model model : Model.values()) {
      problems.add(
          Problem.of(model, 0.5, grid)
              .stage(Stage.fixed(0.6, 0.1))
              .stage(new Stage.Adaptive(1, 1e-2, 1))
              .build());
    }
    problems.add(
        Problem.of(FreeEnergy.xpfc(List.of(new CorrelationPeak(2, 1, 0.3))), grid)
            .flow(Flow.nonconserved(0.1).withNoise(1e-3, 1))
            .stage(Stage.fixed(0.6, 0.1))
            .build());
    for (Problem problem : problems) {
      List<Object> alone = outcome(problem, 1);
      for (int workers : new int[] {2, 7, 32}) {
        assertThat(outcome(problem, workers)).isEqualTo(alone);
      }
    }
  }

  private static List<Object> outcome(Problem problem, int workers) {
    try (var stepper = Stepper.of(problem, workers);
        Field field = Samples.noise(problem.grid(), 0.1, 0.2, 1)) {
      stepper.load(field);
      var integrator = Integrator.start(problem, stepper);
      while (!integrator.isFinished()) {
        integrator.step(Double.POSITIVE_INFINITY);
      }
      stepper.copyField(field);
      return List.of(
          integrator.state(),
          integrator.modifiedEnergy(),
          ByteBuffer.wrap(field.data().toArray(ValueLayout.JAVA_BYTE)));
    }
  }
}
