package spfc.engine.stepper;

import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.solver.Goal;
import spfc.engine.solver.SolveException;

/**
 * Takes variable BDF2 steps, sized by a PI controller on an estimate of the local error. No theorem
 * bounds the energy of such steps, so one that raises it is tried again smaller.
 */
final class AdaptiveSteps {
  static final Method DEFAULT_METHOD = Method.NCG;

  /** Below the limit of zero-stability, 1 + √2. */
  private static final double MAX_RATIO = 2;

  private static final double FIRST_STEP = 1e-3;
  private static final double TARGET_ERROR = 0.5;
  private static final double INTEGRAL_GAIN = 0.3 / 3;
  private static final double PROPORTIONAL_GAIN = 0.4 / 3;

  /** Errors below this say nothing more about how far the step may grow. */
  private static final double LEAST_ERROR = 1e-4;

  /** The solver's default tolerance, as a share of the step's. */
  private static final double SOLVER_SHARE = 0.03;

  private static final int MAX_EVALUATIONS = 200;
  private static final int MAX_ATTEMPTS = 60;
  private static final double ENERGY_ROUND_OFF = 1e-14;

  private final Stepper stepper;
  private final Problem problem;
  private double proposal;
  private double lastError;
  private long rejections;
  private double energy;

  AdaptiveSteps(Stepper stepper, Problem problem, IntegratorState state) {
    this.stepper = stepper;
    this.problem = problem;
    proposal = state.proposedStep();
    lastError = state.lastError();
    rejections = state.rejections();
  }

  double proposal() {
    return proposal;
  }

  double lastError() {
    return lastError;
  }

  long rejections() {
    return rejections;
  }

  /** The energy after the last step. */
  double energy() {
    return energy;
  }

  /** Prepares a stage. It always opens with a short Euler step, which is right for any data. */
  void begin() {
    proposal = FIRST_STEP;
    lastError = TARGET_ERROR;
  }

  /**
   * Takes a step of at most {@code room} from a level of the given energy, and returns its size.
   */
  double step(Stage.Adaptive stage, double time, double room, double energyBefore) {
    var goal =
        new Goal(
            problem.method().orElse(DEFAULT_METHOD),
            problem.tolerance().orElse(SOLVER_SHARE * stage.tolerance()),
            MAX_EVALUATIONS);
    String fault = "the step fell below the rounding of the time";
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++, rejections++) {
      double dt = fit(Math.min(proposal, stage.maxDt()), room);
      if (time + dt == time) {
        break;
      }
      try {
        stepper.solve(time, dt, stepper.history().depth() == 1, 2, goal, false);
      } catch (SolveException failure) {
        fault = String.valueOf(failure.getMessage());
        proposal = dt / 4;
        continue;
      }
      double error = error(dt) / stage.tolerance();
      if (error > 1) {
        fault = "the error stayed above the tolerance";
        proposal =
            dt
                * Math.max(
                    0.01, StrictMath.pow(TARGET_ERROR / error, 1.0 / (predictorDegree() + 1)));
        continue;
      }
      energy = stepper.energy(stepper.history().next());
      if (!(energy <= energyBefore + energyRoundOff())) {
        fault = "the energy rose";
        proposal = dt / 2;
        continue;
      }
      accept(dt, Math.max(error, LEAST_ERROR), attempt > 0);
      return dt;
    }
    throw new SolveException("no step was small enough: " + fault);
  }

  private void accept(double dt, double error, boolean afterRejection) {
    double factor =
        StrictMath.pow(TARGET_ERROR / error, INTEGRAL_GAIN)
            * StrictMath.pow(lastError / error, PROPORTIONAL_GAIN);
    proposal = dt * Math.clamp(factor, 1 / MAX_RATIO, afterRejection ? 1 : MAX_RATIO);
    lastError = error;
    stepper.history().push(dt);
  }

  /** Lands on the end of the room, and halves the way there rather than leave a sliver. */
  private static double fit(double dt, double room) {
    return room <= dt ? room : Math.min(dt, room / 2);
  }

  /**
   * The distance from the quadratic predictor, which is O(dt³), and the stabiliser's lag, which
   * that cannot see; both relative to the field. A stage's first two steps use a cruder predictor.
   */
  private double error(double dt) {
    double size = Math.max(stepper.descent().size(), 1e-8 * Math.abs(stepper.mean()));
    double error = stepper.predictionError(predictorDegree(), dt) + stepper.stabilizerLag(dt);
    return error == 0 ? 0 : error / size;
  }

  private int predictorDegree() {
    return Math.min(2, stepper.history().depth() - 1);
  }

  /** The energy is a difference of terms that are each about this large. */
  private double energyRoundOff() {
    double size = StrictMath.hypot(stepper.descent().size(), stepper.mean());
    return ENERGY_ROUND_OFF * (Math.abs(energy) + problem.grid().volume() * size * size);
  }
}
