package spfc.cli.config;

import static spfc.cli.config.TomlWriter.literal;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Method;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;
import spfc.engine.stepper.FixedSteps;
import spfc.engine.stepper.IntegratorState;

/** The tables {@code model}, {@code grid}, {@code time} and {@code solver}: a {@link Problem}. */
final class ProblemTables {

  private static final String STAGES_EXAMPLE = "[{ until = 100.0, dt = 0.1 }]";

  /**
   * A problem must have a stage, so a relaxation that was given none has this one, and ignores it.
   */
  private static final Stage UNUSED_STAGE = Stage.fixed(1, 1);

  private ProblemTables() {}

  /** Completes a problem whose energy and grid have been read. */
  static Problem read(Table document, FreeEnergy energy, Grid grid, boolean needsStages) {
    Table model = document.table("model");
    Flow flow = ModelTable.flow(model, InitialTables.seed(document.table("initial")));
    var problem = Problem.of(energy, grid).flow(PatternTables.read(model, flow, grid));

    Table solver = document.table("solver");
    // This comes first, so that a tolerance which it cannot reach is refused at its own line.
    solver
        .optional("precision")
        .ifPresent(value -> problem.precision(value.choice(Precision.class)));
    Table time = document.table("time");
    time.optional("scheme").ifPresent(value -> scheme(value, problem));
    time.optional("adaptive_scheme")
        .ifPresent(value -> problem.adaptiveScheme(value.choice(AdaptiveScheme.class)));
    time.optional("start")
        .ifPresent(
            value -> {
              Start start = value.choice(Start.class);
              value.check(() -> problem.start(start));
            });
    time.optional("stabilization").ifPresent(value -> problem.stabilization(value.nonNegative()));
    if (needsStages || time.optional("stages").isPresent()) {
      stages(time.required("stages", STAGES_EXAMPLE), problem);
    } else {
      problem.stage(UNUSED_STAGE);
    }
    solver.optional("method").ifPresent(value -> problem.method(value.choice(Method.class)));
    solver
        .optional("tolerance")
        .ifPresent(
            value -> {
              double tolerance = value.tolerance();
              value.check(() -> problem.tolerance(tolerance));
            });
    return problem.build();
  }

  /**
   * A problem with another grid, method and tolerance, which {@link Problem#toBuilder} cannot
   * change or unset. Every other setting must be copied here.
   */
  static Problem copy(
      Problem problem, Grid grid, Optional<Method> method, OptionalDouble tolerance) {
    var copy =
        Problem.of(problem.freeEnergy(), grid)
            .flow(problem.flow())
            .scheme(problem.scheme())
            .start(problem.start())
            .precision(problem.precision())
            .stabilization(problem.stabilization());
    problem.adaptiveScheme().ifPresent(copy::adaptiveScheme);
    for (int index = 0; index < problem.stages().size(); index++) {
      copy.stage(problem.stages().get(index), problem.drives().get(index));
    }
    method.ifPresent(copy::method);
    tolerance.ifPresent(copy::tolerance);
    return copy.build();
  }

  static List<Double> sides(Grid grid) {
    return IntStream.range(0, grid.dimension()).mapToObj(grid::length).toList();
  }

  static void writeModelAndGrid(Problem problem, TomlWriter toml) {
    Grid grid = problem.grid();
    ModelTable.write(problem, toml);
    toml.table("grid")
        .set("points", IntStream.range(0, grid.dimension()).mapToObj(grid::points).toList())
        .set("length", sides(grid));
    if (grid.isTilted()) {
      var tilt = new LinkedHashMap<Component, Double>();
      Component.of(grid.dimension()).stream()
          .filter(Component::isShear)
          .forEach(shear -> tilt.put(shear, grid.cell(shear)));
      toml.set("tilt", tilt);
    }
  }

  static void writeTimeAndSolver(Problem problem, TomlWriter toml) {
    toml.table("time")
        .set("scheme", problem.scheme() == Scheme.ONE ? 1 : 2)
        .set("adaptive_scheme", adaptiveScheme(problem))
        .set("start", problem.start())
        .set("stabilization", problem.stabilization())
        .line("stages = [");
    List<Stage> stages = problem.stages();
    List<Drive> drives = problem.drives();
    for (int index = 0; index < stages.size(); index++) {
      toml.line(
          "  { until = %s, %s%s },"
              .formatted(
                  literal(stages.get(index).until()),
                  stepRule(stages.get(index)),
                  DriveKeys.describe(drives.get(index))));
    }
    toml.line("]").table("solver");
    problem
        .method()
        .ifPresentOrElse(
            method -> toml.set("method", method),
            () ->
                toml.comment(
                    "method is unset: %s in fixed stages, ncg in adaptive ones."
                        .formatted(Names.of(FixedSteps.DEFAULT_METHOD))));
    problem
        .tolerance()
        .ifPresentOrElse(
            tolerance -> toml.set("tolerance", tolerance),
            () ->
                toml.comment(
                    "tolerance is unset: %s in fixed stages, %s."
                        .formatted(
                            literal(problem.precision().defaultTolerance()),
                            problem.isNoisy()
                                ? "or a thousandth of the step's noise"
                                : "a share of the step's error in adaptive ones")));
    toml.set("precision", problem.precision());
  }

  /**
   * The formula that adaptive steps use in a run from time 0: the named one, or else the default.
   */
  static AdaptiveScheme adaptiveScheme(Problem problem) {
    return problem.adaptiveScheme().orElse(IntegratorState.START.adaptiveScheme());
  }

  private static String stepRule(Stage stage) {
    return switch (stage) {
      case Stage.Fixed fixed -> "dt = " + literal(fixed.dt());
      case Stage.Adaptive adaptive ->
          "adaptive = true, tolerance = %s, max_dt = %s"
              .formatted(literal(adaptive.tolerance()), literal(adaptive.maxDt()));
    };
  }

  static Grid grid(Table grid) {
    Value points = grid.required("points", "[243, 243]");
    Value length = grid.required("length", "[100.0, 100.0]");
    for (Value value : List.of(points, length)) {
      if (value.isList() && value.items().size() != 2 && value.items().size() != 3) {
        throw value.mustBe("[x, y], [x, y, z] or one number for every axis");
      }
    }
    int dimension = Math.max(2, (points.isList() ? points : length).items().size());
    if (length.isList() && length.items().size() != dimension) {
      throw length.mustBe("a list of " + dimension + ", like grid.points");
    }
    Grid upright =
        Grid.of(
            points.counts(dimension, Grid.MAX_POINTS).stream()
                .mapToInt(Integer::intValue)
                .toArray(),
            length.perAxis(dimension).stream().mapToDouble(Value::positive).toArray());
    var tilt = new EnumMap<Component, Double>(Component.class);
    DriveKeys.components(grid.table("tilt"))
        .forEach(
            (shear, value) -> {
              if (shear.column() >= dimension) {
                throw value.error("needs a grid in 3D; in 2D there is only xy");
              }
              double most = 1000 * upright.length(shear.column());
              tilt.put(shear, value.number(given -> Math.abs(given) <= most, "at most 1000 sides"));
            });
    return upright.withCell(part -> tilt.getOrDefault(part, upright.cell(part)));
  }

  private static void scheme(Value value, Problem.Builder problem) {
    double number = value.number(given -> given == 1 || given == 2, "1 or 2");
    value.check(() -> problem.scheme(number == 1 ? Scheme.ONE : Scheme.TWO));
  }

  private static void stages(Value stages, Problem.Builder problem) {
    if (stages.items().isEmpty()) {
      throw stages.error("is empty; give at least one stage, as in " + STAGES_EXAMPLE);
    }
    double from = 0;
    for (Value item : stages.items()) {
      Stage stage = stage(item.table(), from);
      Drive drive = DriveKeys.read(item.table());
      item.check(() -> problem.stage(stage, drive));
      from = stage.until();
    }
  }

  private static Stage stage(Table stage, double from) {
    double until =
        stage
            .required("until", "100.0")
            .number(time -> time > from, "a time after the stage begins, at " + Units.number(from));
    if (stage.optional("adaptive").map(Value::flag).orElse(false)) {
      stage.refuse("dt", "has no use in an adaptive stage; remove it, or use max_dt");
      Stage.Adaptive defaults = Stage.adaptive(until);
      return new Stage.Adaptive(
          until,
          stage.optional("tolerance").map(Value::tolerance).orElse(defaults.tolerance()),
          stage.optional("max_dt").map(Value::positive).orElse(defaults.maxDt()));
    }
    stage.refuse("tolerance", "needs adaptive = true; the solver's own is solver.tolerance");
    stage.refuse("max_dt", "needs adaptive = true; a fixed stage takes dt");
    return Stage.fixed(until, stage.required("dt", "0.1, or adaptive = true").positive());
  }
}
