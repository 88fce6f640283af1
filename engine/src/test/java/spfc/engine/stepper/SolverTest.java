package spfc.engine.stepper;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import spfc.engine.Samples;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.solver.Goal;
import spfc.engine.solver.SolveException;

class SolverTest {
  private static final Grid GRID = Samples.grid(21, 15);
  private static final Problem PROBLEM =
      Problem.of(Model.SPFC, 0.5, GRID).stage(Stage.fixed(1, 1)).build();

  @Test
  void aSolveThatRunsOutOfEvaluationsFails() {
    try (var stepper = new Stepper(PROBLEM, 1);
        Field field = Samples.noise(GRID, 0, 1, 1)) {
      stepper.load(field);
      assertThatThrownBy(() -> stepper.solve(0, 1, true, 0, new Goal(Method.PSD, 1e-10, 3), false))
          .isInstanceOf(SolveException.class)
          .hasMessageContaining("did not converge in 3 evaluations");
    }
  }

  /** The loose solves teach one solver to expect a single evaluation and to keep no gradient. */
  @Test
  void aWrongForecastChangesNoBit() {
    assertThat(stepAfter(5)).isEqualTo(stepAfter(0));
  }

  private static double[] stepAfter(int looseSolves) {
    try (var stepper = new Stepper(PROBLEM, 1);
        Field field = Samples.noise(GRID, 0.1, 0.1, 1)) {
      stepper.load(field);
      for (int solve = 0; solve < looseSolves; solve++) {
        stepper.solve(0, 1e-9, true, 0, new Goal(Method.PSD, 0.5, 1), true);
      }
      stepper.solve(0, 1, true, 0, new Goal(Method.PSD, 1e-10, 100), true);
      stepper.history().push(1);
      stepper.copyField(0, field);
      return field.data().toArray(JAVA_DOUBLE);
    }
  }
}
