package spfc.engine.stepper;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.Samples;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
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

  /** One boxed vector per element would be 300 KB an evaluation. Compilation takes a while. */
  @ParameterizedTest
  @CsvSource({"SPFC, PSD, 81, 75, 0, 0", "SPFC, NCG, 21, 20, 17, 0", "PFC, PSD, 64, 91, 0, 1e-5"})
  void warmStepsBoxNoVector(Model model, Method method, int x, int y, int z, double temperature) {
    Grid grid = z == 0 ? Samples.grid(x, y) : Samples.grid(x, y, z);
    Problem problem =
        Problem.of(model, 0.5, grid)
            .flow(Flow.conserved().withNoise(temperature, 1))
            .method(method)
            .stage(Stage.fixed(1e9, 0.5))
            .build();
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double bytesPerEvaluation = Double.POSITIVE_INFINITY;
    try (var stepper = Stepper.of(problem, 1);
        Field field = Samples.noise(grid, 0.1, 0.2, 1)) {
      for (int round = 0; round < 2000 && bytesPerEvaluation > 3000; round++) {
        stepper.load(field);
        var integrator = Integrator.start(problem, stepper);
        long evaluations = stepper.descent().evaluations();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int step = 0; step < 10; step++) {
          integrator.step(Double.POSITIVE_INFINITY);
        }
        bytesPerEvaluation =
            (double) (threads.getCurrentThreadAllocatedBytes() - before)
                / (stepper.descent().evaluations() - evaluations);
      }
    }
    assertThat(bytesPerEvaluation).isLessThanOrEqualTo(3000);
  }

  /** The bound is wider, since these steps take few evaluations each. */
  @ParameterizedTest
  @CsvSource({"SPFC, PSD, 81, 75, 0, 0", "PFC, NCG, 21, 20, 17, 1e-5"})
  void norDoTheyInSinglePrecision(
      Model model, Method method, int x, int y, int z, double temperature) {
    Grid grid = z == 0 ? Samples.grid(x, y) : Samples.grid(x, y, z);
    Problem problem =
        Problem.of(model, 0.5, grid)
            .flow(Flow.conserved().withNoise(temperature, 1))
            .method(method)
            .stage(Stage.fixed(1e9, 0.5))
            .build();
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double bytesPerEvaluation = Double.POSITIVE_INFINITY;
    try (Field field = Samples.noise(grid, 0.1, 0.2, 1);
        var run = Arithmetic.of(Precision.SINGLE).start(problem, Course.IN_TIME, field, 1)) {
      for (int step = 0; step < 20_000 && bytesPerEvaluation > 6000; step++) {
        long evaluations = run.clock().evaluations();
        long before = threads.getCurrentThreadAllocatedBytes();
        run.step(Double.POSITIVE_INFINITY);
        bytesPerEvaluation =
            (double) (threads.getCurrentThreadAllocatedBytes() - before)
                / (run.clock().evaluations() - evaluations);
      }
    }
    assertThat(bytesPerEvaluation).isLessThanOrEqualTo(6000);
  }
}
