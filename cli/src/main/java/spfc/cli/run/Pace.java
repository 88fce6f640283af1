package spfc.cli.run;

import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/**
 * Estimates the time left from the recent pace: a run speeds up greatly as the JVM compiles it and
 * the pattern settles, so the mean since the start would mislead.
 */
final class Pace {
  private static final double SHORTEST_WINDOW_SECONDS = 1;

  /**
   * The pace is measured over the most recent part of the time worked: from this share of it to
   * about twice this share.
   */
  private static final double WINDOW_SHARE = 0.125;

  private final Problem problem;
  private final boolean fixedSteps;
  private Sample older;
  private Sample newer;

  private record Sample(double seconds, double fraction) {}

  /** Begins at simulated {@code time}, with the clock at zero seconds. */
  Pace(Problem problem, double time) {
    this.problem = problem;
    fixedSteps = problem.stages().stream().allMatch(Stage.Fixed.class::isInstance);
    older = new Sample(0, fraction(time));
    newer = older;
  }

  /** The share of the work done at {@code time}: of the steps, where their number is known. */
  double fraction(double time) {
    return fixedSteps ? stepsTo(time) / stepsTo(problem.endTime()) : time / problem.endTime();
  }

  /** Takes a sample and returns the seconds left, or NaN while it is too early to say. */
  double secondsLeft(double seconds, double time) {
    var now = new Sample(seconds, fraction(time));
    if (seconds - newer.seconds() >= Math.max(SHORTEST_WINDOW_SECONDS, WINDOW_SHARE * seconds)
        && now.fraction() > newer.fraction()) {
      older = newer;
      newer = now;
    }
    double done = now.fraction() - older.fraction();
    double taken = seconds - older.seconds();
    return done > 0 && taken >= SHORTEST_WINDOW_SECONDS
        ? (1 - now.fraction()) * taken / done
        : Double.NaN;
  }

  private double stepsTo(double time) {
    double steps = 0;
    double from = 0;
    for (Stage stage : problem.stages()) {
      if (stage instanceof Stage.Fixed fixed && time > from) {
        steps += (Math.min(time, fixed.until()) - from) / fixed.stepSize(from);
      }
      from = stage.until();
    }
    return steps;
  }
}
