package spfc.engine.checkpoint;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import spfc.engine.problem.Precision;
import spfc.engine.stepper.FixedSteps;
import spfc.engine.stepper.IntegratorState;

/** A setting that differs between two sets of them, by its key in a configuration. */
public record Difference(String key, String earlier, String later) {
  /** The value of a key that is not set. */
  public static final String UNSET = "unset";

  /**
   * The settings that differ, in the order of {@code keys}.
   *
   * @param fixedStepsOnly whether the run has taken only fixed steps so far. If so, naming a
   *     default of fixed steps is no difference from leaving it unset, and the formula of adaptive
   *     steps is ignored.
   */
  public static List<Difference> between(
      Map<String, String> earlier,
      Map<String, String> later,
      Collection<String> keys,
      boolean fixedStepsOnly) {
    // With noise, an unset tolerance also lets a solve end at a share of its first correction.
    boolean noisy = earlier.containsKey("model.noise_cutoff");
    boolean single =
        "single".equals(earlier.getOrDefault("solver.precision", earlier.get("precision")));
    String tolerance =
        noisy
            ? UNSET
            : String.valueOf((single ? Precision.SINGLE : Precision.DOUBLE).defaultTolerance());
    BiFunction<Map<String, String>, String, String> value =
        (settings, key) ->
            fixedStepsOnly
                ? inFixedSteps(key, settings.getOrDefault(key, UNSET), tolerance)
                : settings.getOrDefault(key, UNSET);
    return keys.stream()
        .map(key -> new Difference(key, value.apply(earlier, key), value.apply(later, key)))
        .filter(pair -> !pair.earlier.equals(pair.later))
        .toList();
  }

  /**
   * Normalises a value for a run of fixed steps, so that settings with the same effect compare
   * equal. A checkpoint writes "default" for an unset key, and an exponent with a capital E.
   */
  private static String inFixedSteps(String key, String value, String defaultTolerance) {
    boolean unset = value.equals(UNSET) || value.equals("default");
    return switch (key) {
      case IntegratorState.ADAPTIVE_SCHEME -> UNSET;
      case "solver.method" ->
          unset ? FixedSteps.DEFAULT_METHOD.name().toLowerCase(Locale.ROOT) : value;
      case "solver.tolerance" -> (unset ? defaultTolerance : value).replace(".0E", "e");
      default -> value;
    };
  }

  /**
   * Whether only the path of the start field's file differs, as it does once a run has made its own
   * copy of that file.
   */
  public boolean isOnlyThePath() {
    return List.of("initial.file", "initial.from").contains(key)
        && !earlier.equals(UNSET)
        && !later.equals(UNSET);
  }
}
