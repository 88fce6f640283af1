package spfc.cli.sweep;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import spfc.cli.directory.RunDirectory;
import spfc.cli.support.Names;

/**
 * One run of a sweep.
 *
 * @param sweep the sweep's directory
 * @param name the name of the run's directory in it
 * @param values the value of each varied key, as the user wrote it
 */
public record Case(Path sweep, String name, Map<String, String> values) {
  /** The ordinary run directory of this case. */
  public RunDirectory directory() {
    return new RunDirectory(sweep.resolve(name));
  }

  String value(String key) {
    return requireNonNull(values.get(key));
  }

  /**
   * The values of some keys, for a legend. Each key is shortened to its last word, unless two would
   * then look alike.
   */
  String shortLabel(Collection<String> keys) {
    boolean distinct = keys.stream().map(Case::lastWord).distinct().count() == keys.size();
    return keys.stream()
        .map(key -> (distinct ? lastWord(key) : key) + " = " + Names.shorten(value(key)))
        .collect(joining(", "));
  }

  /** The values on one line: {@code model.epsilon=0.5, initial.seed=3}. */
  public String label() {
    return label(values);
  }

  static String label(Map<String, String> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + Names.shorten(entry.getValue()))
        .collect(joining(", "));
  }

  Path log() {
    return sweep.resolve("logs").resolve(name + ".log");
  }

  private static String lastWord(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
