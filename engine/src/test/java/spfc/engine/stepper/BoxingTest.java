package spfc.engine.stepper;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.Samples;
import spfc.engine.field.Component;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.SpacePattern;
import spfc.engine.problem.Stage;

/** A kernel that C2 compiles badly allocates its vectors, 50 KB an evaluation or more. */
class BoxingTest {

  /**
   * The cases share a JVM, as one kernel's profile can spoil the compilation of another. A step's
   * own small objects are spread over fewer evaluations in single precision.
   */
  @ParameterizedTest
  @CsvSource({
    "DOUBLE, SPFC, 1, PSD, 81, 75, 0, 0, 3000",
    "DOUBLE, SPFC, 1, NCG, 21, 20, 17, 0, 3000",
    "DOUBLE, PFC, 1, PSD, 64, 91, 0, 1e-5, 3000",
    "DOUBLE, PFC, 2, PSD, 81, 75, 0, 0, 3000",
    "SINGLE, SPFC, 1, PSD, 81, 75, 0, 0, 6000",
    "SINGLE, PFC, 2, NCG, 21, 20, 17, 1e-5, 6000"
  })
  void warmStepsBoxNoVector(
      Precision precision,
      Model model,
      int modes,
      Method method,
      int x,
      int y,
      int z,
      double temperature,
      int bound) {
    Grid grid = z == 0 ? Samples.grid(x, y) : Samples.grid(x, y, z);
    Problem problem =
        Problem.of(
                FreeEnergy.modes(
                    model,
                    0.5,
                    List.of(1.0, 1.4).subList(0, modes),
                    Collections.nCopies(modes, 0.0),
                    0),
                grid)
            .flow(Flow.conserved().withNoise(temperature, 1))
            .method(method)
            .precision(precision)
            .stage(Stage.fixed(1e9, 0.5))
            .build();
    assertNoBoxing(problem, bound);
  }

  /** Each step makes the small tables of two boxes, and a dozen strains. */
  @ParameterizedTest
  @CsvSource({"DOUBLE, spfc, 0", "DOUBLE, spfc, 9", "SINGLE, xpfc, 0"})
  void norDoStepsUnderLoad(Precision precision, String model, int z) {
    FreeEnergy energy =
        model.equals("spfc")
            ? FreeEnergy.of(Model.SPFC, 0.5)
            : FreeEnergy.xpfc(List.of(new CorrelationPeak(1, 1.3, 0.2)));
    Problem problem =
        Problem.of(energy, z == 0 ? Samples.grid(81, 75) : Samples.grid(21, 20, z))
            .precision(precision)
            .stage(Stage.fixed(100, 10))
            .stage(Stage.fixed(1e9, 0.5), Drive.NONE.withStress(Component.YY, 0))
            .build();
    assertNoBoxing(problem, 15_000);
  }

  @ParameterizedTest
  @CsvSource({"DOUBLE, SPFC", "SINGLE, PFC"})
  void norDoStepsWithPatternsAndInertia(Precision precision, Model model) {
    var pattern = SpacePattern.of("waves", (x, _, _) -> 0.05 * Math.cos(x)).moving(0.1, 0.1);
    Flow flow = Flow.conserved().withInertia(1, 1).withPotential(pattern).withUndercooling(pattern);
    assertNoBoxing(
        Problem.of(model, 0.5, Samples.grid(81, 75))
            .flow(flow)
            .precision(precision)
            .stage(Stage.fixed(1e9, 0.5))
            .build(),
        15_000);
  }

  private static void assertNoBoxing(Problem problem, int bound) {
    Grid grid = problem.grid();
    double bytes = Double.POSITIVE_INFINITY;
    try (Field field = Samples.noise(grid, 0.1, 0.2, 1)) {
      for (int round = 0; round < 2000 && bytes > bound; round++) {
        try (var run =
            Arithmetic.of(problem.precision()).start(problem, Course.IN_TIME, field, 1)) {
          do {
            run.step(Double.POSITIVE_INFINITY);
          } while (run.clock().time() <= problem.startOf(problem.stages().size() - 1));
          bytes = bytesPerEvaluation(run);
        }
      }
    }
    assertThat(bytes).isLessThanOrEqualTo(bound);
  }

  private static double bytesPerEvaluation(Evolution run) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long evaluations = run.clock().evaluations();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int step = 0; step < 10; step++) {
      run.step(Double.POSITIVE_INFINITY);
    }
    return (double) (threads.getCurrentThreadAllocatedBytes() - before)
        / (run.clock().evaluations() - evaluations);
  }
}
