package spfc.engine.stepper;

import java.util.function.LongToDoubleFunction;
import spfc.engine.problem.Method;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Start;
import spfc.engine.solver.Goal;

/**
 * Takes constant steps, and chooses the degree of their first guess.
 *
 * <p>A high degree follows fast dynamics, but multiplies the solver's own noise by up to {@code
 * 2^(degree+1) − 1}, and late in a run the field changes by less than that noise. So now and then
 * each degree is tried against a finished step.
 */
public final class FixedSteps {
  /** The solver's method where the problem names none. */
  public static final Method DEFAULT_METHOD = Method.PSD;

  /**
   * With noise the first correction is of the size of the step's random increment, and a thousandth
   * of that is far below what any statistics could show.
   */
  private static final double NOISY_REDUCTION = 1e-3;

  private static final int MAX_EVALUATIONS = 5000;
  private static final int REVIEW_EVERY = 128;
  private static final double MARGIN = 0.5;

  private final Stepper stepper;
  private final Deformation box;
  private final Start start;
  private final Goal goal;
  private final Goal noisyGoal;
  private int degree;

  FixedSteps(Stepper stepper, Deformation box, Problem problem, int degree) {
    this.box = box;
    this.stepper = stepper;
    this.degree = degree;
    start = problem.start();

    goal =
        new Goal(
            problem.method().orElse(DEFAULT_METHOD),
            problem.tolerance().orElse(problem.precision().defaultTolerance()),
            0,
            MAX_EVALUATIONS);
    noisyGoal =
        problem.tolerance().isPresent()
            ? goal
            : new Goal(goal.method(), goal.tolerance(), NOISY_REDUCTION, MAX_EVALUATIONS);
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

  /**
   * Takes step number {@code index} of the stage and {@code count} of the run, both from 0.
   *
   * @param timeAfter gives the time after so many steps of the stage
   */
  void step(long index, long count, LongToDoubleFunction timeAfter, double dt) {
    double end = timeAfter.applyAsDouble(index + 1);
    box.predict(end, dt, 1);
    boolean review =
        index >= History.LEVELS && (index % REVIEW_EVERY == 0 || Long.bitCount(index) == 1);
    boolean euler = index == 0 && start == Start.EULER;
    Formula formula = euler ? Formula.EULER : Formula.bdf2(1, 0);
    boolean noisy = stepper.ramps().isNoisy();
    if (noisy) {
      stepper
          .forcing()
          .drawNoise(
              count,
              dt,
              formula.lead() * noiseSize(end - dt / 2),
              index == 0 ? 0 : formula.lag() * noiseSize(end - 3 * dt / 2));
    }
    boolean repeats = !review && !noisy && box.foresee(timeAfter.applyAsDouble(index + 2));
    stepper.solve(end, dt, euler, degree, noisy ? noisyGoal : goal, repeats);
    box.correct(count, false);
    if (review) {
      degree = bestDegree(dt);
    }
    box.accept();
    stepper.accept(dt);
  }

  /** The root of the temperature in the middle of a step. */
  private double noiseSize(double middle) {
    return Math.sqrt(stepper.ramps().at(Parameter.TEMPERATURE, middle));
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
