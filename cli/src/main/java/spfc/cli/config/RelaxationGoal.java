package spfc.cli.config;

import spfc.cli.support.InputException;

/**
 * What {@code spfc relax} was asked for.
 *
 * @param box whether the sides relax too
 * @param maxEvaluations how many evaluations one process may make before the relaxation fails
 */
public record RelaxationGoal(boolean box, double tolerance, long maxEvaluations) {
  /** Refuses a limit below 1. */
  public RelaxationGoal {
    if (maxEvaluations < 1) {
      throw new InputException("--max-evaluations must be at least 1, not " + maxEvaluations);
    }
  }

  /** This goal with another limit on the work. */
  public RelaxationGoal limitedTo(long evaluations) {
    return new RelaxationGoal(box, tolerance, evaluations);
  }
}
