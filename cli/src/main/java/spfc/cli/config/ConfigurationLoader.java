package spfc.cli.config;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.engine.problem.AdaptiveScheme;

/** Reads configurations. Every fault is an {@link InputException} that names its place and key. */
public final class ConfigurationLoader {
  private ConfigurationLoader() {}

  /**
   * Reads what a user asks for. This relaxes no crystal and opens no start file: a command that
   * needs a grid goes on with {@link Draft#fitBox}.
   *
   * @param source a file or, if there is none of that name, a preset
   * @param overrides each {@code key=value}, made in order; see {@link Overrides}
   */
  public static Draft read(String source, List<String> overrides) {
    Path file = path(source);
    boolean isFile = Files.exists(file) && !Files.isDirectory(file);
    String name = isFile ? stem(file) : preset(source, file);
    Table document =
        isFile
            ? TomlReader.read(file)
            : TomlReader.document(Presets.text(name), Place.of("preset " + name));
    Keys.check(document);
    for (String override : overrides) {
      document = Overrides.apply(document, override);
    }
    return new Draft(name, document, overrides);
  }

  /**
   * Reads a run directory's {@code config.toml}, in which spfc has written the box's lengths. The
   * start file, which may be huge, is not opened until it is used.
   */
  public static Configuration load(Path file) {
    Configuration saved = saved(stem(file), TomlReader.read(file));
    // Only a directory of format 1 names no adaptive scheme, and its adaptive steps were BDF2.
    return saved.withAdaptiveScheme(saved.problem().adaptiveScheme().orElse(AdaptiveScheme.BDF2));
  }

  /** Reads what {@link ConfigurationWriter#toToml} wrote. */
  public static Configuration parse(String text) {
    return saved("", TomlReader.document(text, Place.of("the first rank's configuration")));
  }

  private static Configuration saved(String name, Table document) {
    return new FittedDraft(new Draft(name, document, List.of()), document.table("grid"), false)
        .read(true);
  }

  private static String preset(String source, Path file) {
    Optional<String> preset = Presets.find(source);
    if (preset.isPresent()) {
      return preset.get();
    }
    if (Files.isDirectory(file)) {
      throw new InputException(
          source + " is a directory; name a TOML file, or continue a run with spfc resume");
    }
    String advice =
        Files.isRegularFile(path(source + ".toml"))
            ? "; did you mean " + source + ".toml?"
            : Presets.advice(source);
    throw new InputException("there is no file or preset " + Names.quote(source) + advice);
  }

  private static Path path(String source) {
    try {
      return Path.of(source);
    } catch (InvalidPathException e) {
      throw new InputException(Names.quote(source) + " is not a path: " + e.getReason(), e);
    }
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
