package spfc.engine.stepper;

/**
 * Everything beside the time levels that decides how a run goes on.
 *
 * @param stage the stage of the last step, or the first
 * @param stageSteps the steps taken in it
 * @param stepSize the last step, or 0
 * @param guessDegree the degree of the next fixed step's first guess
 * @param proposedStep the size that the next adaptive step will try
 * @param lastError the last adaptive step's error over its tolerance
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
    double lastError) {
  /** Before the first step. */
  public static final IntegratorState START = new IntegratorState(0, 0, 0, 0, 0, 0, 0, 1, 0, 1);
}
