package spfc.engine.checkpoint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;
import spfc.engine.stepper.FixedSteps;
import spfc.engine.stepper.GrowthBounds;
import spfc.engine.stepper.History;
import spfc.engine.stepper.IntegratorState;

/** The parameters and the clock of a checkpoint, as lines of {@code key = value}. */
final class Header {
  private static final String SEPARATOR = " = ";
  private static final String ADAPTIVE_SCHEME = "time.adaptive_scheme";

  /** While only fixed steps have been taken, naming their defaults has made no difference. */
  private static final Set<Set<String>> SAME_IN_FIXED_STAGES =
      Set.of(
          Set.of("default", name(FixedSteps.DEFAULT_METHOD)),
          Set.of("default", String.valueOf(FixedSteps.DEFAULT_TOLERANCE)));

  /** What the files that lack these keys were written with. */
  private static final Map<String, String> EARLIER_MODEL =
      Map.of(
          "model.modes",
          "[1.0]",
          "model.offsets",
          "[0.0]",
          "model.cubic",
          "0.0",
          "model.dynamics",
          "conserved",
          "model.temperature",
          "0.0");

  private final Map<String, String> entries;

  private Header(Map<String, String> entries) {
    this.entries = entries;
  }

  static Header of(Problem problem, IntegratorState state, double mean, List<Double> intervals) {
    Map<String, String> entries = parameters(problem, state.stage());
    entries.put("stage", String.valueOf(state.stage()));
    entries.put("stage_steps", String.valueOf(state.stageSteps()));
    entries.put("steps", String.valueOf(state.steps()));
    entries.put("time", String.valueOf(state.time()));
    entries.put("step_size", String.valueOf(state.stepSize()));
    entries.put("evaluations", String.valueOf(state.evaluations()));
    entries.put("rejections", String.valueOf(state.rejections()));
    entries.put("guess_degree", String.valueOf(state.guessDegree()));
    entries.put("proposed_step", String.valueOf(state.proposedStep()));
    entries.put("last_error", String.valueOf(state.lastError()));
    entries.put(ADAPTIVE_SCHEME, name(state.adaptiveScheme()));
    entries.put("growth_unstable", state.growth().unstable() ? "1" : "0");
    entries.put("growth_upper", String.valueOf(state.growth().upper()));
    entries.put("growth_drift", String.valueOf(state.growth().drift()));
    entries.put("growth_credit", String.valueOf(state.growth().credit()));
    entries.put("mean", String.valueOf(mean));
    entries.put("levels", String.valueOf(intervals.size() + 1));
    for (int age = 0; age < intervals.size(); age++) {
      entries.put("interval_" + age, String.valueOf(intervals.get(age)));
    }
    return new Header(entries);
  }

  static Header parse(String text) {
    Map<String, String> entries = new LinkedHashMap<>();
    text.lines()
        .map(line -> line.split(SEPARATOR, 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> entries.put(parts[0], parts[1]));
    if (!entries.containsKey("model.dynamics")) {
      entries.putAll(EARLIER_MODEL);
    }
    return new Header(entries);
  }

  String text() {
    return entries.entrySet().stream()
        .map(entry -> entry.getKey() + SEPARATOR + entry.getValue() + "\n")
        .collect(Collectors.joining());
  }

  /** What has shaped the trajectory up to a stage; its end and all later stages are still free. */
  private static Map<String, String> parameters(Problem problem, int stage) {
    Grid grid = problem.grid();
    var axes = IntStream.range(0, grid.dimension()).boxed().toList();
    Map<String, String> entries = new LinkedHashMap<>();
    Equation.of(problem)
        .parameters()
        .forEach((key, value) -> entries.put("model." + key, String.valueOf(value)));
    if (problem.flow().temperature() > 0) {
      entries.put("initial.seed", String.valueOf(problem.flow().seed()));
    }
    entries.put("grid.points", axes.stream().map(grid::points).toList().toString());
    entries.put("grid.length", axes.stream().map(grid::length).toList().toString());
    entries.put("time.scheme", problem.scheme() == Scheme.ONE ? "1" : "2");
    entries.put("time.start", name(problem.start()));
    entries.put("time.stabilization", String.valueOf(problem.stabilization()));
    entries.put("solver.method", problem.method().map(Header::name).orElse("default"));
    entries.put(
        "solver.tolerance",
        problem.tolerance().stream().mapToObj(String::valueOf).findAny().orElse("default"));
    double from = 0;
    for (int index = 0; index <= stage; index++) {
      Stage rule = problem.stages().get(index);
      String steps =
          switch (rule) {
            case Stage.Fixed fixed -> "dt " + fixed.stepSize(from);
            case Stage.Adaptive adaptive ->
                "tolerance " + adaptive.tolerance() + " and max_dt " + adaptive.maxDt();
          };
      entries.put("time.stages[" + index + "]", steps + " from " + from);
      from = rule.until();
    }
    return entries;
  }

  private static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** Refuses a problem that would not have led to this checkpoint. */
  void checkFits(Problem problem) throws Refusal {
    IntegratorState state = state();
    if (state.stage() >= problem.stages().size()) {
      throw Refusal.unfit(
          "is in stage "
              + (state.stage() + 1L)
              + ", but there are now only "
              + problem.stages().size());
    }
    boolean allFixed =
        problem.stages().subList(0, state.stage() + 1).stream()
            .allMatch(Stage.Fixed.class::isInstance);
    boolean sameDefaults = allFixed && problem.flow().temperature() == 0;
    // Another model has other keys, and is no sign of damage.
    value("model.kind", Function.identity());
    for (var expected : parameters(problem, state.stage()).entrySet()) {
      String key = expected.getKey();
      String recorded =
          key.startsWith("model.")
              ? entries.getOrDefault(key, "unset")
              : value(key, Function.identity());
      var values = new HashSet<>(List.of(recorded, expected.getValue()));
      if (values.size() > 1 && !(sameDefaults && SAME_IN_FIXED_STAGES.contains(values))) {
        throw changed(key, recorded, expected.getValue());
      }
    }
    AdaptiveScheme scheme = problem.adaptiveScheme().orElse(state.adaptiveScheme());
    if (!allFixed && scheme != state.adaptiveScheme()) {
      throw changed(ADAPTIVE_SCHEME, name(state.adaptiveScheme()), name(scheme));
    }
    double until = problem.stages().get(state.stage()).until();
    if (state.time() > until * (1 + 1e-12)) {
      throw Refusal.unfit("is at t = " + state.time() + ", but its stage now ends at " + until);
    }
  }

  IntegratorState state() throws Refusal {
    return new IntegratorState(
        (int) count("stage", Integer.MAX_VALUE),
        count("stage_steps", Long.MAX_VALUE),
        count("steps", Long.MAX_VALUE),
        number("time"),
        number("step_size"),
        count("evaluations", Long.MAX_VALUE),
        count("rejections", Long.MAX_VALUE),
        (int) count("guess_degree", History.LEVELS - 1),
        number("proposed_step"),
        number("last_error"),
        adaptiveScheme(),
        growth());
  }

  /** Before version 3, no run tested its growth rate. */
  private GrowthBounds growth() throws Refusal {
    return entries.containsKey("growth_upper")
        ? new GrowthBounds(
            count("growth_unstable", 1) == 1,
            number("growth_upper"),
            number("growth_drift"),
            number("growth_credit"))
        : GrowthBounds.UNKNOWN;
  }

  /** Version 1 has no such line, and knew only BDF2. */
  private AdaptiveScheme adaptiveScheme() throws Refusal {
    String recorded = entries.getOrDefault(ADAPTIVE_SCHEME, name(AdaptiveScheme.BDF2));
    return Stream.of(AdaptiveScheme.values())
        .filter(scheme -> name(scheme).equals(recorded))
        .findAny()
        .orElseThrow(() -> invalid(ADAPTIVE_SCHEME));
  }

  double mean() throws Refusal {
    return number("mean");
  }

  List<Double> intervals() throws Refusal {
    List<Double> intervals = new ArrayList<>();
    for (long age = 0; age < count("levels", History.LEVELS) - 1; age++) {
      intervals.add(number("interval_" + age));
    }
    return intervals;
  }

  private long count(String key, long most) throws Refusal {
    long count = value(key, Long::valueOf);
    if (count < 0 || count > most) {
      throw invalid(key);
    }
    return count;
  }

  private double number(String key) throws Refusal {
    double number = value(key, Double::valueOf);
    if (!Double.isFinite(number)) {
      throw invalid(key);
    }
    return number;
  }

  private <T> T value(String key, Function<String, T> parser) throws Refusal {
    try {
      return Optional.ofNullable(entries.get(key)).map(parser).orElseThrow(() -> invalid(key));
    } catch (NumberFormatException unreadable) {
      throw invalid(key);
    }
  }

  private static Refusal changed(String key, String recorded, String now) {
    return Refusal.unfit(
        "was written with " + key + SEPARATOR + recorded + ", but that is now " + now);
  }

  private static Refusal invalid(String key) {
    return Refusal.damaged("has no valid " + key);
  }
}
