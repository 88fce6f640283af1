package spfc.engine.solver;

import spfc.engine.problem.Method;

/**
 * How to solve and when to stop.
 *
 * @param tolerance the largest accepted correction, relative to {@code rms(φᵏ − mean)}
 * @param maxEvaluations the work after which the solve has failed
 */
public record Goal(Method method, double tolerance, int maxEvaluations) {}
