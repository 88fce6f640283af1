package spfc.engine.solver;

import spfc.engine.problem.Method;

/**
 * How to solve and when to stop.
 *
 * @param tolerance the largest accepted correction, relative to {@code rms(φᵏ − mean)}
 * @param reduction a correction is also accepted at this share of the first one
 * @param maxEvaluations the work after which the solve has failed
 */
public record Goal(Method method, double tolerance, double reduction, int maxEvaluations) {
  /** A goal that is met by the tolerance alone. */
  public Goal(Method method, double tolerance, int maxEvaluations) {
    this(method, tolerance, 0, maxEvaluations);
  }
}
