package spfc.cli.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import spfc.cli.support.Units;
import spfc.engine.checkpoint.Difference;
import spfc.engine.problem.Stage;

/**
 * Compares configurations by their values with all defaults filled in, so that the way they were
 * written does not matter.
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

  private static Map<String, String> flatten(Configuration configuration) {
    var settings = new HashMap<String, String>();
    TomlReader.document(ConfigurationWriter.toToml(configuration), Place.of(configuration.name()))
        .entries()
        .values()
        .forEach(value -> flatten(value, settings));
    configuration
        .initial()
        .start()
        .flatMap(start -> start.name().array())
        .ifPresent(name -> settings.put("initial.file's array", name));
    // A pattern is known by its name, which a copy of its file or a relaxed box leaves as it is.
    configuration
        .problem()
        .flow()
        .patterns()
        .forEach(
            (name, pattern) -> {
              settings.remove("model." + name + ".length");
              settings.computeIfPresent(
                  "model." + name + ".file", (_, _) -> pattern.source().name());
            });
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
