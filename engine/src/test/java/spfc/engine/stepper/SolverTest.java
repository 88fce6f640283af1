package spfc.engine.stepper;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.engine.Samples;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.solver.Goal;
import spfc.engine.solver.SolveException;
import spfc.engine.verification.Studies;

class SolverTest {
  private static final Grid GRID = Samples.grid(21, 15);
  private static final Problem PROBLEM =
      Problem.of(Model.SPFC, 0.5, GRID).stage(Stage.fixed(1, 1)).build();

  @Test
  void aSolveThatRunsOutOfEvaluationsFails() {
    try (var stepper = Stepper.of(PROBLEM, 1);
        Field field = Samples.noise(GRID, 0, 1, 1)) {
      stepper.load(field);
      assertThatThrownBy(() -> stepper.solve(0, 1, true, 0, new Goal(Method.PSD, 1e-10, 3), false))
          .isInstanceOf(SolveException.class)
          .hasMessageContaining("did not converge in 3 evaluations");
    }
  }

  /** Exact line searches solve a problem of one unknown at once, however nonlinear it is. */
  @ParameterizedTest
  @EnumSource(Model.class)
  void theLineSearchIsExact(Model model) {
    // On four points the cube of cos x, and that of its derivative, is the same mode again.
    Grid grid = Grid.square(4, 2 * Math.PI);
    try (Field field = Field.zeros(grid)) {
      double[] cosine = {30, 0, -30, 0};
      IntStream.range(0, 16).forEach(index -> field.set(index, cosine[index % 4]));
      List<Double> corrections =
          Studies.corrections(Problem.of(model, 0.5, grid).stage(Stage.fixed(1, 1)).build(), field);
      assertThat(corrections).hasSize(2);
      assertThat(corrections.getFirst()).isGreaterThan(0.1);
      assertThat(corrections.getLast()).isLessThan(1e-13);
    }
  }

  /** The loose solves teach one solver to expect a single evaluation and to keep no gradient. */
  @Test
  void aWrongForecastChangesNoBit() {
    assertThat(stepAfter(5)).isEqualTo(stepAfter(0));
  }

  private static double[] stepAfter(int looseSolves) {
    try (var stepper = Stepper.of(PROBLEM, 1);
        Field field = Samples.noise(GRID, 0.1, 0.1, 1)) {
      stepper.load(field);
      for (int solve = 0; solve < looseSolves; solve++) {
        stepper.solve(0, 1e-9, true, 0, new Goal(Method.PSD, 0.5, 1), true);
      }
      stepper.solve(0, 1, true, 0, new Goal(Method.PSD, 1e-10, 100), true);
      stepper.history().push(1);
      stepper.copyField(field);
      return field.data().toArray(JAVA_DOUBLE);
    }
  }
}
