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
  /** The state before the first step. */
  public static final IntegratorState START =
      new IntegratorState(0, 0, 0, 0, 0, 0, 0, 1, 0, 1, AdaptiveScheme.BDF3, GrowthBounds.UNKNOWN);

  /**
   * The key of the formula of adaptive steps. Version 1 of the checkpoints lacks it, and knew only
   * BDF2.
   */
  public static final String ADAPTIVE_SCHEME = "time.adaptive_scheme";

  /** Reads what {@link #save} wrote. Before version 3, no run tested how fast disturbances grow. */
  public static IntegratorState read(Entries entries) {
    return new IntegratorState(
        (int) entries.count("stage", Integer.MAX_VALUE),
        entries.count("stage_steps", Long.MAX_VALUE),
        entries.count("steps", Long.MAX_VALUE),
        entries.number("time"),
        entries.number("step_size"),
        entries.count("evaluations", Long.MAX_VALUE),
        entries.count("rejections", Long.MAX_VALUE),
        (int) entries.count("guess_degree", History.LEVELS - 1),
        entries.number("proposed_step"),
        entries.number("last_error"),
        entries.has(ADAPTIVE_SCHEME)
            ? entries.choice(ADAPTIVE_SCHEME, AdaptiveScheme.class)
            : AdaptiveScheme.BDF2,
        entries.has("growth_upper")
            ? new GrowthBounds(
                entries.count("growth_unstable", 1) == 1,
                entries.count("growth_at_rest", 1) == 1,
                entries.number("growth_upper"),
                entries.number("growth_drift"),
                entries.number("growth_credit"))
            : GrowthBounds.UNKNOWN);
  }

  void save(Entries entries) {
    entries
        .put("stage", stage)
        .put("stage_steps", stageSteps)
        .put("steps", steps)
        .put("time", time)
        .put("step_size", stepSize)
        .put("evaluations", evaluations)
        .put("rejections", rejections)
        .put("guess_degree", guessDegree)
        .put("proposed_step", proposedStep)
        .put("last_error", lastError)
        .put(ADAPTIVE_SCHEME, adaptiveScheme)
        .put("growth_unstable", growth.unstable() ? 1 : 0)
        .put("growth_at_rest", growth.atRest() ? 1 : 0)
        .put("growth_upper", growth.upper())
        .put("growth_drift", growth.drift())
        .put("growth_credit", growth.credit());
  }
}
