package spfc.engine.stepper;

import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Start;
import spfc.engine.solver.Goal;

/**
 * Takes constant steps, and chooses the degree of their first guess.
 *
 * <p>A high degree follows fast dynamics, but multiplies the solver's own noise by up to {@code
 * 2^(degree+1) − 1}, and late in a run that noise is all there is to predict. So now and then each
 * degree is tried against a finished step.
 */
public final class FixedSteps {
  /** The solver's method where the problem names none. */
  public static final Method DEFAULT_METHOD = Method.PSD;

  /** The solver's tolerance where the problem gives none. */
  public static final double DEFAULT_TOLERANCE = 1e-10;

  private static final int MAX_EVALUATIONS = 5000;
  private static final int REVIEW_EVERY = 128;
  private static final double MARGIN = 0.5;

  private final Stepper stepper;
  private final Start start;
  private final Goal goal;
  private int degree;

  FixedSteps(Stepper stepper, Problem problem, int degree) {
    this.stepper = stepper;
    this.degree = degree;
    start = problem.start();
    goal =
        new Goal(
            problem.method().orElse(DEFAULT_METHOD),
            problem.tolerance().orElse(DEFAULT_TOLERANCE),
            MAX_EVALUATIONS);
  }

  int degree() {
    return degree;
  }

  /** Prepares a stage whose only level is at {@code time}. */
  void begin(double time, double dt) {
    degree = 1;
    if (start == Start.GHOST) {
      stepper.addGhost(time, dt);
    }
  }

  /** Takes step number {@code index} of the stage, counted from 0. */
  void step(long index, double time, double dt) {
    boolean review =
        index >= History.LEVELS && (index % REVIEW_EVERY == 0 || Long.bitCount(index) == 1);
    stepper.solve(time, dt, index == 0 && start == Start.EULER, degree, goal, !review);
    if (review) {
      degree = bestDegree(dt);
    }
    stepper.history().push(dt);
  }

  /**
   * The lowest degree that would have met the tolerance with room to spare, or else the closest.
   */
  private int bestDegree(double dt) {
    double good = MARGIN * goal.tolerance() * stepper.descent().size();
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 1; trial < History.LEVELS && least > good; trial++) {
      double error = stepper.predictionError(trial, dt);
      if (error < least) {
        least = error;
        best = trial;
      }
    }
    return best;
  }
}
