package spfc.engine.stepper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;
import spfc.engine.solver.Goal;
import spfc.engine.verification.Manufactured;
import spfc.engine.verification.Solution;
import spfc.engine.verification.Studies;

/** Errors on manufactured solutions. */
class OrderTest {
  /** The values of an independent NumPy statement of the schemes. Any N from 7 gives the same. */
  @ParameterizedTest
  @CsvSource({
    "ONE, 5.209e-09, 1.302e-09, 3.255e-10, 8.137e-11",
    "TWO, 1.033e-10, 2.589e-11, 6.480e-12, 1.621e-12"
  })
  void errorsInTimeMatchTheReference(
      Scheme scheme, double e100, double e200, double e400, double e800) {
    double[] expected = {e100, e200, e400, e800};
    double[] errors = Studies.errorsInTime(scheme, 16, new int[] {100, 200, 400, 800}, 1);
    for (int index = 0; index < errors.length; index++) {
      assertThat(errors[index]).isCloseTo(expected[index], withinPercentage(1));
    }
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void errorsInSpaceFallFasterThanAnyPower(Scheme scheme) {
    assertThat(Studies.errorInSpace(scheme, Solution.BAND_LIMITED, 8)).isLessThan(1e-13);
    double coarse = Studies.errorInSpace(scheme, Solution.ANALYTIC, 6);
    double middle = Studies.errorInSpace(scheme, Solution.ANALYTIC, 12);
    double fine = Studies.errorInSpace(scheme, Solution.ANALYTIC, 24);
    assertThat(middle / fine).isGreaterThan(10 * coarse / middle);
    // The first mode lost is the twelfth of G, which is about 1e-2 and meets k⁴ = 3e7.
    assertThat(fine).isLessThan(1e-9);
  }

  /** The error at the end depends on the last few steps, so it is averaged over the second half. */
  @ParameterizedTest
  @EnumSource(Scheme.class)
  void randomStepsKeepSecondOrder(Scheme scheme) {
    double order =
        Math.log(errorOfRandomSteps(scheme, 0.004) / errorOfRandomSteps(scheme, 0.001))
            / Math.log(4);
    assertThat(order).isCloseTo(2, within(0.15));
  }

  private static double errorOfRandomSteps(Scheme scheme, double mean) {
    var random = new Random(5);
    var goal = new Goal(Method.NCG, 1e-13, 100);
    try (var exact = new Manufactured(Solution.BAND_LIMITED, 9);
        Stepper stepper =
            exact.stepper(
                exact.problem().scheme(scheme).stage(Stage.adaptive(1)).build(),
                exact::potential,
                1)) {
      double integral = 0;
      for (double time = 0; time < 1; ) {
        double dt = mean * random.nextDouble(0.6, 1.4);
        stepper.solve(time + dt, dt, time == 0, 2, goal, false);
        stepper.accept(dt);
        time += dt;
        integral += time > 0.5 ? dt * exact.error(stepper, time) : 0;
      }
      return integral;
    }
  }

  /** A method of order p whose local error is held at the tolerance errs by its power p/(p + 1). */
  @ParameterizedTest
  @CsvSource({"BDF2, 2", "BDF3, 3"})
  void theErrorFallsWithTheTolerance(AdaptiveScheme scheme, double order) {
    double power =
        Math.log10(errorOfAdaptiveSteps(scheme, 1e-5) / errorOfAdaptiveSteps(scheme, 1e-8)) / 3;
    assertThat(power).isCloseTo(order / (order + 1), within(0.04));
  }

  /** The energy of this solution falls until t = π/2, as adaptive steps require. */
  private static double errorOfAdaptiveSteps(AdaptiveScheme scheme, double tolerance) {
    try (var exact = new Manufactured(Solution.BAND_LIMITED, 9)) {
      Problem problem =
          exact.problem().adaptiveScheme(scheme).stage(new Stage.Adaptive(1, tolerance, 1)).build();
      try (Stepper stepper = exact.stepper(problem, exact::potential, 1)) {
        var integrator = Integrator.start(problem, stepper);
        double integral = 0;
        while (!integrator.isFinished()) {
          integrator.step(Double.POSITIVE_INFINITY);
          double time = integrator.clock().time();
          integral += time > 0.5 ? integrator.state().stepSize() * exact.error(stepper, time) : 0;
        }
        return integral;
      }
    }
  }
}
