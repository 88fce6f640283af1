package spfc.cli.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of what a run writes for one output time, such as {@code 000003_t12.5}. The index makes
 * names sort by time in any tool, however far the run is extended; the time is exact.
 *
 * @param index the number of output times before this one
 */
public record OutputName(int index, double time) {
  private static final Pattern NAME =
      Pattern.compile("(\\d{6,9})_t(\\d+(?:\\.\\d+)?(?:e-?\\d{1,3})?)");

  /** Reads a name, if it is one. */
  public static Optional<OutputName> parse(String text) {
    Matcher name = NAME.matcher(text);
    return name.matches()
        ? Optional.of(
                new OutputName(Integer.parseInt(name.group(1)), Double.parseDouble(name.group(2))))
            .filter(found -> Double.isFinite(found.time))
        : Optional.empty();
  }

  /** Reads the name of a file, which has an extension. */
  public static Optional<OutputName> ofFile(String file) {
    return parse(file.replaceFirst("\\.\\w+$", ""));
  }

  /** The entries of a directory whose names {@code reader} accepts; none if it is absent. */
  public static Map<Path, OutputName> within(
      Path directory, Function<String, Optional<OutputName>> reader) throws IOException {
    var found = new HashMap<Path, OutputName>();
    if (Files.isDirectory(directory)) {
      try (var entries = Files.newDirectoryStream(directory)) {
        for (Path entry : entries) {
          reader.apply(entry.getFileName().toString()).ifPresent(name -> found.put(entry, name));
        }
      }
    }
    return found;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%06d_t%s", index, Units.number(time));
  }
}
