package spfc.cli.config;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.checkpoint.Difference;
import spfc.engine.field.Grid;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.stepper.FixedSteps;

/**
 * Compares configurations by what they mean, so that neither spelling nor a newer default counts.
 */
public final class Settings {

  private Settings() {}

  /** The keys that differ, in alphabetical order. */
  public static List<Difference> differences(Configuration earlier, Configuration later) {
    Map<String, String> before = flatten(earlier);
    Map<String, String> after = flatten(later);
    var keys = new TreeSet<>(before.keySet());
    keys.addAll(after.keySet());
    return Difference.between(before, after, keys, hasFixedStepsOnly(earlier));
  }

  /** Whether no stage is adaptive. */
  public static boolean hasFixedStepsOnly(Configuration configuration) {
    return configuration.problem().stages().stream().allMatch(Stage.Fixed.class::isInstance);
  }

  /** The configuration without the solver keys that only repeat the defaults of fixed steps. */
  public static Configuration withoutFixedStepDefaults(Configuration configuration) {
    Problem problem = configuration.problem();
    Table document = document(configuration);
    if (problem.method().equals(Optional.of(FixedSteps.DEFAULT_METHOD))) {
      document = Overrides.apply(document, "solver.method=");
    }
    if (problem.tolerance().equals(OptionalDouble.of(FixedSteps.DEFAULT_TOLERANCE))) {
      document = Overrides.apply(document, "solver.tolerance=");
    }
    return configuration.with(ProblemTables.read(document));
  }

  /** The configuration with the other's formula of adaptive steps, unless it names its own. */
  public static Configuration withAdaptiveSchemeOf(
      Configuration other, Configuration configuration) {
    Problem problem = configuration.problem();
    AdaptiveScheme scheme = ProblemTables.adaptiveScheme(other.problem());
    if (problem.adaptiveScheme().isPresent() || scheme == ProblemTables.adaptiveScheme(problem)) {
      return configuration;
    }
    return configuration.with(
        ProblemTables.read(
            Overrides.apply(document(configuration), "time.adaptive_scheme=" + Names.of(scheme))));
  }

  /** The configuration in another box of the same points. */
  public static Configuration withBox(Configuration configuration, Grid grid) {
    List<Double> sides = IntStream.range(0, grid.dimension()).mapToObj(grid::length).toList();
    return configuration.with(
        ProblemTables.read(
            Overrides.apply(document(configuration), "grid.length=" + TomlWriter.literal(sides))));
  }

  private static Table document(Configuration configuration) {
    return TomlReader.document(
        ConfigurationWriter.toToml(configuration), new Place(configuration.name(), 0, Path.of("")));
  }

  private static Map<String, String> flatten(Configuration configuration) {
    var settings = new HashMap<String, String>();
    document(configuration).entries().values().forEach(value -> flatten(value, settings));
    configuration
        .initial()
        .start()
        .flatMap(start -> start.name().array())
        .ifPresent(name -> settings.put("initial.file's array", name));
    return settings;
  }

  private static void flatten(Value value, Map<String, String> settings) {
    if (value.content() instanceof Table table) {
      table.entries().values().forEach(entry -> flatten(entry, settings));
    } else if (Keys.isList(value.key())) {
      value.items().forEach(item -> flatten(item, settings));
    } else {
      settings.put(value.key(), text(value));
    }
  }

  private static String text(Value value) {
    if (value.isList()) {
      return value.items().stream().map(Settings::text).toList().toString();
    }
    return value.content() instanceof Double number
        ? Units.number(number)
        : value.content().toString();
  }
}
