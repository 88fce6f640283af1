package spfc.engine.checkpoint;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;
import spfc.engine.stepper.Course;
import spfc.engine.stepper.Entries;
import spfc.engine.stepper.Evolution;
import spfc.engine.stepper.IntegratorState;
import spfc.engine.stepper.Relaxing;

/**
 * The parameters in a checkpoint's header, which keep it from being restored into another problem.
 */
final class Header {
  /**
   * The model's settings that older checkpoints imply, since they were written before these keys
   * existed.
   */
  private static final Entries EARLIER_MODEL =
      Entries.parse(
          """
          model.modes = [1.0]
          model.offsets = [0.0]
          model.cubic = 0.0
          model.dynamics = conserved
          model.temperature = 0.0
          """);

  private Header() {}

  /** The parameters that have shaped an evolution so far, and then its own entries. */
  static Entries of(Problem problem, Evolution evolution) {
    var own = new Entries();
    evolution.save(own);
    Entries entries =
        evolution instanceof Relaxing
            ? modelAndPoints(problem)
            : parameters(problem, IntegratorState.read(own).stage());
    own.asMap().forEach(entries::put);
    return entries;
  }

  /**
   * The parameters of a relaxation: the model and the numbers of points. The box is left out, since
   * it may move.
   */
  private static Entries modelAndPoints(Problem problem) {
    var entries = new Entries();
    Equation.of(problem)
        .parameters()
        .forEach(
            (key, value) ->
                entries.put("model." + key, String.valueOf(value).replaceAll("[^ -~]", "?")));
    Grid grid = problem.grid();
    return entries.put(
        "grid.points", IntStream.range(0, grid.dimension()).mapToObj(grid::points).toList());
  }

  /**
   * The parameters that have shaped a run up to a stage. All later stages are left out, since a
   * user may still change them, and so is the end of that stage unless it ramps.
   */
  private static Entries parameters(Problem problem, int stage) {
    Grid grid = problem.grid();
    Entries entries = modelAndPoints(problem);
    if (problem.isNoisyThrough(stage)) {
      entries.put("initial.seed", problem.flow().seed());
      entries.put("model.noise_cutoff", problem.flow().noiseCutoff(problem.freeEnergy()));
    }
    entries
        .put("grid.length", IntStream.range(0, grid.dimension()).mapToObj(grid::length).toList())
        .put("time.scheme", problem.scheme() == Scheme.ONE ? 1 : 2)
        .put("time.start", problem.start())
        .put("time.stabilization", problem.stabilization())
        .put("solver.method", problem.method().isPresent() ? problem.method().get() : "default")
        .put(
            "solver.tolerance",
            problem.tolerance().isPresent() ? problem.tolerance().getAsDouble() : "default");
    if (grid.isTilted()) {
      entries.put("grid.tilt", grid.edges());
    }
    double from = 0;
    for (int index = 0; index <= stage; index++) {
      Stage rule = problem.stages().get(index);
      String steps =
          switch (rule) {
            case Stage.Fixed fixed -> "dt " + fixed.stepSize(from);
            case Stage.Adaptive adaptive ->
                "tolerance " + adaptive.tolerance() + " and max_dt " + adaptive.maxDt();
          };
      Drive drive = problem.drives().get(index);
      entries.put(
          "time.stages[" + index + "]",
          steps
              + " from "
              + from
              + (drive.equals(Drive.NONE) ? "" : " with " + drive)
              + (drive.ramps() ? " at " + rule.until() : ""));
      from = rule.until();
    }
    return entries;
  }

  /** Refuses a problem and a course that would not have led to a checkpoint with these entries. */
  static void checkFits(Entries recorded, Problem problem, Course course) throws Refusal {
    if (recorded.has(Relaxing.MARK) != course instanceof Course.ToMinimum) {
      throw Refusal.unfit(
          recorded.has(Relaxing.MARK) ? "is that of a relaxation" : "is that of a run in time");
    }
    if (course instanceof Course.ToMinimum) {
      requireSame(recorded, modelAndPoints(problem), false);
      return;
    }
    IntegratorState state = IntegratorState.read(recorded);
    List<Stage> stages = problem.stages();
    if (state.stage() >= stages.size()) {
      throw Refusal.unfit(
          "is in stage %s, but there are now only %s".formatted(state.stage() + 1L, stages.size()));
    }
    Entries expected = parameters(problem, state.stage());
    if (recorded.precision() != problem.precision()) {
      // The bits change anyway, and the other precision may need another tolerance.
      recorded.put("solver.tolerance", requireNonNull(expected.asMap().get("solver.tolerance")));
    }
    requireSame(
        recorded.put(IntegratorState.ADAPTIVE_SCHEME, state.adaptiveScheme()),
        expected.put(
            IntegratorState.ADAPTIVE_SCHEME,
            problem.adaptiveScheme().orElse(state.adaptiveScheme())),
        stages.subList(0, state.stage() + 1).stream().allMatch(Stage.Fixed.class::isInstance));
    double until = stages.get(state.stage()).until();
    if (state.time() > until * (1 + 1e-12)) {
      throw Refusal.unfit("is at t = " + state.time() + ", but its stage now ends at " + until);
    }
  }

  private static void requireSame(Entries recorded, Entries expected, boolean fixedStepsOnly)
      throws Refusal {
    if (!recorded.has("model.dynamics")) {
      EARLIER_MODEL.asMap().forEach(recorded::put);
    }
    // Some keys are written only where they are set, so the checkpoint may have more than the
    // problem.
    var keys = new LinkedHashSet<>(expected.asMap().keySet());
    recorded.asMap().keySet().stream()
        .filter(key -> key.startsWith("model.") || key.equals("grid.tilt"))
        .forEach(keys::add);
    for (Difference first :
        Difference.between(recorded.asMap(), expected.asMap(), keys, fixedStepsOnly)) {
      // Another model has other keys, but any other missing key is a sign of damage.
      boolean ofModel = first.key().startsWith("model.") && recorded.has("model.kind");
      throw recorded.has(first.key()) || ofModel
          ? Refusal.unfit(
              "was written with %s = %s, but that is now %s"
                  .formatted(first.key(), first.earlier(), first.later()))
          : Refusal.damaged("has no valid " + first.key());
    }
  }
}
