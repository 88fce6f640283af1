package spfc.engine.stepper;

import spfc.engine.problem.AdaptiveScheme;

/**
 * Everything beside the time levels that decides how a run goes on.
 *
 * @param stage the stage of the last step, or the first
 * @param stageSteps the steps taken in it
 * @param stepSize the last step, or 0
 * @param guessDegree the degree of the next fixed step's first guess
 * @param proposedStep the size that the next adaptive step will try
 * @param lastError the last adaptive step's error over its tolerance
 * @param adaptiveScheme the formula of adaptive steps, unless the problem names one
 */
public record IntegratorState(
    int stage,
    long stageSteps,
    long steps,
    double time,
    double stepSize,
    long evaluations,
    long rejections,
    int guessDegree,
    double proposedStep,
    double lastError,
    AdaptiveScheme adaptiveScheme,
    GrowthBounds growth) {
  /** Before the first step. */
  public static final IntegratorState START =
      new IntegratorState(0, 0, 0, 0, 0, 0, 0, 1, 0, 1, AdaptiveScheme.BDF3, GrowthBounds.UNKNOWN);
}
