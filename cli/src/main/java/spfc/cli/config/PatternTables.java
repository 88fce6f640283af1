package spfc.cli.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import spfc.cli.formula.Formula;
import spfc.cli.support.Units;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Problem;
import spfc.engine.problem.SpacePattern;

/**
 * The tables {@code model.potential} and {@code model.undercooling}, and the key {@code
 * initial.formula}.
 */
final class PatternTables {
  static final List<String> NAMES = List.of("potential", "undercooling");

  /**
   * On a larger grid, one process does not sample a formula just to check it. The start of the run
   * does.
   */
  private static final long MOST_POINTS_CHECKED = 1 << 24;

  private PatternTables() {}

  /** The flow with the patterns of the table {@code model}. */
  static Flow read(Table model, Flow flow, Grid grid) {
    Flow inPotential =
        model
            .optional("potential")
            .map(table -> flow.withPotential(pattern(table, grid)))
            .orElse(flow);
    return model
        .optional("undercooling")
        .map(table -> inPotential.withUndercooling(pattern(table, grid)))
        .orElse(inPotential);
  }

  private static SpacePattern pattern(Value given, Grid grid) {
    Table table = given.table();
    List<Double> velocity =
        table
            .optional("velocity")
            .map(
                value -> value.vector(grid.dimension()).stream().map(ModelTable::moderate).toList())
            .orElse(List.of());
    Optional<Value> file = table.optional("file");
    if (file.isPresent()) {
      table.refuse("length", "belongs to a formula; a file's values fill the box");
      return new SpacePattern(
          new PatternFile(
              new StartFile(
                  StartFileKeys.name(file.get()), true, Collections.nCopies(grid.dimension(), 1))),
          velocity);
    }
    List<Double> sides =
        table
            .optional("length")
            .map(value -> value.vector(grid.dimension()).stream().map(Value::positive).toList())
            .orElse(ProblemTables.sides(grid));
    return new SpacePattern(
        formula(table.required("formula", "\"0.02*cos(2*pi*x/Lx)\", or a file"), sides), velocity);
  }

  /** The formula of a key. A number is one too. */
  static Formula formula(Value value, List<Double> sides) {
    String text = value.content() instanceof Number ? Units.number(value.number()) : value.text();
    return value.check(() -> new Formula(text, sides));
  }

  static void write(Problem problem, TomlWriter toml) {
    problem
        .flow()
        .patterns()
        .forEach(
            (name, pattern) -> {
              toml.table("model." + name);
              if (pattern.source() instanceof PatternFile(StartFile file)) {
                toml.set("file", file.name().toString());
              } else if (pattern.source() instanceof Formula formula) {
                toml.set("formula", formula.name());
                if (!formula.sides().equals(ProblemTables.sides(problem.grid()))) {
                  toml.set("length", formula.sides());
                }
              }
              if (pattern.moves()) {
                toml.set("velocity", pattern.velocity());
              }
            });
  }

  /** The flow with one pattern's file at another path. */
  static Flow withFileAt(Flow flow, String name, Path path) {
    SpacePattern old = requireNonNull(flow.patterns().get(name));
    var moved =
        new SpacePattern(
            new PatternFile(((PatternFile) old.source()).file().at(path)), old.velocity());
    return name.equals("potential") ? flow.withPotential(moved) : flow.withUndercooling(moved);
  }

  /** Reads each file through and samples each formula, to refuse a bad one before a run begins. */
  static void check(Table document, Configuration configuration) {
    Grid grid = configuration.problem().grid();
    configuration
        .problem()
        .flow()
        .patterns()
        .forEach(
            (name, pattern) -> {
              Table table = document.table("model").table(name);
              check(
                  table.optional("file").or(() -> table.optional("formula")).orElseThrow(),
                  pattern.source(),
                  grid);
            });
    configuration
        .initial()
        .formula()
        .ifPresent(
            formula ->
                check(document.table("initial").optional("formula").orElseThrow(), formula, grid));
  }

  private static void check(Value value, SpacePattern.Source source, Grid grid) {
    if (source instanceof PatternFile(StartFile file)) {
      StartFileKeys.check(file, value, grid);
    } else if (grid.size() <= MOST_POINTS_CHECKED) {
      value.check(() -> sampled(source, grid, _ -> true));
    }
  }

  private static <T> T sampled(SpacePattern.Source source, Grid grid, Function<Field, T> measure) {
    try (Field field = Field.zeros(grid)) {
      source.fill(field);
      return measure.apply(field);
    }
  }

  /** What a user should know of the patterns and of the start's formula. */
  static List<String> warnings(Configuration configuration) {
    Grid grid = configuration.problem().grid();
    var sources = new LinkedHashMap<String, SpacePattern.Source>();
    configuration
        .problem()
        .flow()
        .patterns()
        .forEach((name, pattern) -> sources.put("model." + name, pattern.source()));
    configuration.initial().formula().ifPresent(formula -> sources.put("initial.formula", formula));
    var found = new ArrayList<String>();
    sources.forEach(
        (key, source) -> {
          if (source instanceof PatternFile(StartFile file)) {
            file.notes(grid).forEach(found::add);
          }
          List<String> axes = jumps(source, grid);
          if (!axes.isEmpty()) {
            found.add(
                "%s jumps at the edge of the periodic box along %s, where it acts as a sharp step; make it repeat with the box, as cos(2*pi*x/Lx) does"
                    .formatted(key, String.join(" and ", axes)));
          }
        });
    return found;
  }

  private static List<String> jumps(SpacePattern.Source source, Grid grid) {
    if (source instanceof Formula formula) {
      return axes(grid, formula::jumpsAlong);
    }
    return grid.size() > MOST_POINTS_CHECKED
        ? List.of()
        : sampled(source, grid, field -> axes(grid, axis -> PatternFile.jumpsAlong(field, axis)));
  }

  private static List<String> axes(Grid grid, IntPredicate which) {
    return IntStream.range(0, grid.dimension())
        .filter(axis -> grid.points(axis) > 1 && which.test(axis))
        .mapToObj(axis -> "xyz".substring(axis, axis + 1))
        .toList();
  }
}
