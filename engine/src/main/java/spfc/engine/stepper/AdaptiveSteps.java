package spfc.engine.stepper;

import static spfc.fft.simd.Simd.SINGLE;
import static spfc.fft.simd.Simd.byPrecision;

import org.jspecify.annotations.Nullable;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.solver.Goal;
import spfc.engine.solver.SolveException;

/**
 * Takes variable steps, sized by a PI controller on an estimate of the local error. No theorem
 * bounds the energy of such steps, so one that raises it is tried again smaller, unless the run is
 * driven from outside.
 */
final class AdaptiveSteps {
  static final Method DEFAULT_METHOD = Method.NCG;

  private static final double FIRST_STEP = 1e-3;
  private static final double TARGET_ERROR = 0.5;

  // The controller's gains, before division by the order of the local error.
  private static final double INTEGRAL_GAIN = 0.3;
  private static final double PROPORTIONAL_GAIN = 0.4;

  /** Errors below this say nothing more about how far the step may grow. */
  private static final double LEAST_ERROR = 1e-4;

  /** The solver's default tolerance, as a share of the step's. */
  private static final double SOLVER_SHARE = 0.03;

  /** A solver tolerance so tight that the error it leaves in the energy is below round-off. */
  private static final double CLOSE_TOLERANCE = byPrecision(1e-9, 1e-6);

  /** A faint growing wave may get steps this many times as long as a visible one would. */
  private static final double FAINT_WAVE_SLACK = 3;

  /** The solver's tolerance while a faint disturbance grows, which its usual error would swamp. */
  private static final double FAINT_TOLERANCE = byPrecision(1e-11, 2e-7);

  /** The solver's tolerance while the field is at rest, and might yet prove unstable. */
  private static final double RESTING_TOLERANCE = byPrecision(1e-10, 1e-6);

  /** A step whose error is below this share of the tolerance was not sized by that error. */
  private static final double SLACK_ERROR = 0.1;

  private static final int MAX_EVALUATIONS = 200;
  private static final int MAX_ATTEMPTS = 60;
  private static final double ENERGY_ROUND_OFF = byPrecision(1e-14, 2e-7);

  /**
   * An error is measured against at least this share of the background, and at least this size, for
   * round-off's sake.
   */
  private static final double LEAST_SHARE = byPrecision(1e-8, 3e-2);

  private static final double LEAST_SIZE = byPrecision(0, 1e-8);

  private final Stepper stepper;
  private final Deformation box;
  private final Problem problem;
  private final AdaptiveScheme scheme;
  private final GrowthRate growth;
  private final GrowthLimit limit;
  private final int order;

  /**
   * The largest ratio of a step to the one before. It is below the limits of zero-stability: 1 + √2
   * for BDF2, and 1.618 at a steady rate for BDF3.
   */
  private final double maxRatio;

  private double proposal;
  private double lastError;
  private long rejections;
  private @Nullable Energy energy;

  AdaptiveSteps(Stepper stepper, Deformation box, Problem problem, IntegratorState state) {
    this.box = box;
    this.stepper = stepper;
    this.problem = problem;
    scheme = problem.adaptiveScheme().orElse(state.adaptiveScheme());
    growth = new GrowthRate(stepper.model(), problem.grid());
    limit = new GrowthLimit(stepper, growth, state.growth());
    order = isImplicit() ? stepper.implicitOrder() : 2;
    maxRatio = order == 3 ? 1.5 : 2;
    proposal = state.proposedStep();
    lastError = state.lastError();
    rejections = state.rejections();
  }

  AdaptiveScheme scheme() {
    return scheme;
  }

  double proposal() {
    return proposal;
  }

  double lastError() {
    return lastError;
  }

  GrowthBounds growth() {
    return limit.bounds();
  }

  long rejections() {
    return rejections;
  }

  /** The energy after the last step, unless the box has moved since it was measured. */
  @Nullable Energy energy() {
    return energy;
  }

  /** Prepares a stage. It always opens with a short Euler step, which is right for any data. */
  void begin() {
    proposal = FIRST_STEP;
    lastError = TARGET_ERROR;
  }

  /**
   * Takes a step that ends at {@code target} at the latest, and returns its size.
   *
   * @param count the number of the step in the run
   * @param before the energy that it must not raise, if there is one
   */
  double step(
      Stage.Adaptive stage, long count, double time, double target, @Nullable Energy before) {
    double room = target - time;
    double longest =
        Math.min(stage.maxDt(), Math.min(box.longestStep(), stepper.ramps().longestStep()));
    double tolerance = problem.tolerance().orElse(solverTolerance(stage));
    int degree = Math.min(order, stepper.history().depth() - 1);
    String fault = "the step fell below the rounding of the time";
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++, rejections++) {
      double dt = fit(Math.min(proposal, longest), room);
      if (time + dt == time) {
        break;
      }
      double end = dt == room ? target : time + dt;
      box.predict(end, dt, order - 1);
      Energy after;
      try {
        after = solve(end, dt, degree, tolerance);
        // Near a steady state the solver's own error outweighs what the energy has left to lose.
        if (isImplicit() && rose(before, after) && error(dt) <= stage.tolerance()) {
          after = solve(end, dt, degree, Math.min(tolerance, CLOSE_TOLERANCE));
        }
      } catch (SolveException failure) {
        fault = String.valueOf(failure.getMessage());
        proposal = dt / 4;
        continue;
      }

      double error = error(dt) / stage.tolerance();
      if (error <= 1) {
        // The field was solved for in the predicted box, and errs by about as much as that did.
        error = Math.max(error, box.correct(count, true) / stage.tolerance());
      }
      if (error > 1) {
        fault = "the error stayed above the tolerance";
        proposal = dt * Math.max(0.01, StrictMath.pow(TARGET_ERROR / error, 1.0 / (degree + 1)));
      } else if (rose(before, after)) {
        fault = "the energy rose";
        proposal = dt / 2;
      } else {
        proposal = Math.min(dt * change(error, attempt > 0), longestStep(stage, after));
        if (isImplicit()) {
          limit.update(
              Math.min(proposal, longest), stage.tolerance(), after, box.change() + driven(dt));
          proposal = Math.min(proposal, limit.longestStep());
        }
        energy = box.holdsStress() ? null : after;
        box.accept();
        stepper.accept(dt);
        return dt;
      }
    }
    throw new SolveException(
        "no step was small enough: " + fault + (SINGLE ? "; double precision may find one" : ""));
  }

  private boolean isImplicit() {
    return scheme == AdaptiveScheme.BDF3;
  }

  /**
   * How far ramps and moving patterns change the equation in a step, on the scale of its concavity.
   */
  private double driven(double dt) {
    return dt
        * (stepper.ramps().rate()
            + stepper.space().patterns.speed() / stepper.model().longestWavelength());
  }

  private Energy solve(double end, double dt, int degree, double tolerance) {
    var goal = new Goal(problem.method().orElse(DEFAULT_METHOD), tolerance, MAX_EVALUATIONS);
    if (isImplicit()) {
      stepper.solveImplicit(end, dt, goal);
    } else {
      stepper.solve(end, dt, stepper.history().depth() == 1, order, goal, false);
    }
    return stepper.energyOfNext(degree, dt);
  }

  /** The controller's factor from this step to the next. */
  private double change(double measured, boolean afterRejection) {
    double error = Math.max(measured, LEAST_ERROR);
    double factor =
        StrictMath.pow(TARGET_ERROR / error, INTEGRAL_GAIN / (order + 1))
            * StrictMath.pow(lastError / error, PROPORTIONAL_GAIN / (order + 1));
    lastError = error;
    return Math.clamp(factor, 0.5, afterRejection ? 1 : maxRatio);
  }

  /**
   * The longest step that still follows the fastest wave that could grow unseen. The error estimate
   * would hold a visible wave of the rate σ to {@code (σ·dt)^(order + 1) ≤ tolerance}; a faint one
   * gets {@link #FAINT_WAVE_SLACK} times that step.
   */
  private double longestStep(Stage.Adaptive stage, Energy energy) {
    boolean hasWaves = isImplicit() && stepper.descent().size() > 0;
    return FAINT_WAVE_SLACK
        * StrictMath.pow(stage.tolerance(), 1.0 / (order + 1))
        / (hasWaves
            ? growth.largest(
                stepper.model(), energy.stiffness().times(problem.freeEnergy().quartic()))
            : 0);
  }

  /**
   * The solver's default tolerance for the next step. A loose solve lets the extrapolated guess
   * amplify whatever is below its tolerance. That is harmless beside a step's own error, but would
   * seed a disturbance that grows unseen, or that has yet to be found.
   */
  private double solverTolerance(Stage.Adaptive stage) {
    if (lastError >= SLACK_ERROR) {
      return SOLVER_SHARE * stage.tolerance();
    }
    if (limit.bounds().unstable()) {
      return FAINT_TOLERANCE;
    }
    return Math.min(
        SOLVER_SHARE * stage.tolerance(), limit.bounds().atRest() ? RESTING_TOLERANCE : 1);
  }

  /**
   * Shortens a step to fit the time that is left, {@code room}. If one step would leave only a
   * sliver, two equal ones are taken.
   */
  private static double fit(double dt, double room) {
    return room <= dt ? room : Math.min(dt, room / 2);
  }

  /**
   * The estimate of a step's local error, relative to the field: the distance from the predictor,
   * plus for BDF2 the lag that the stabiliser causes, which that distance does not show.
   */
  private double error(double dt) {
    // Non-conserved flow or a pattern may start from a field of zeros, relative to which every
    // error is large. So the size has a floor.
    double drift =
        stepper.space().patterns.force(background())
            + (problem.flow().isConserved()
                ? 0
                : Math.abs(stepper.model().conditions().chemicalPotential()) + background());
    double size =
        Math.max(
            stepper.descent().size(),
            Math.max(LEAST_SHARE * background() + LEAST_SIZE, 1e-3 * drift));
    double error = stepper.lastPredictionError() + (isImplicit() ? 0 : stepper.stabilizerLag(dt));
    return error == 0 ? 0 : error / size;
  }

  /** The size of the constants that are added to a level, whose round-off it inherits. */
  private double background() {
    return StrictMath.hypot(stepper.space().mean(), stepper.model().shift());
  }

  /**
   * Whether the energy rose by more than round-off. The energy is a difference of terms that are
   * each of the field's size, so the round-off scales with those.
   */
  private boolean rose(@Nullable Energy before, Energy after) {
    if (before == null) {
      return false;
    }
    double size = StrictMath.hypot(stepper.descent().size(), background()) + LEAST_SIZE;
    double terms =
        Math.abs(after.total()) + stepper.space().collocation().grid().volume() * size * size;
    return !(after.total() <= before.total() + ENERGY_ROUND_OFF * terms);
  }
}
