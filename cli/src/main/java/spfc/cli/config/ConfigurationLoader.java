package spfc.cli.config;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.engine.problem.Problem;
import spfc.engine.statics.Material;
import spfc.engine.statics.PerfectCrystal;

/** Reads configurations. Every fault is an {@link InputException} that names its place and key. */
public final class ConfigurationLoader {
  private ConfigurationLoader() {}

  /**
   * Reads what a user asks to run, and checks all of it but the {@link Memory}: the start field is
   * read through too.
   *
   * @param source a file or, if there is none of that name, a preset
   * @param overrides each {@code key=value}, made in order; see {@link Overrides}
   */
  public static Configuration load(String source, List<String> overrides) {
    return checked(name(source), document(source, overrides), overrides);
  }

  /** The same for a command that takes no steps, and so needs no stages. */
  public static Configuration loadWithoutTime(String source, List<String> overrides) {
    Table document = document(source, overrides);
    boolean timed = document.table("time").optional("stages").isPresent();
    return checked(
        name(source),
        timed ? document : Overrides.apply(document, "time.stages=[{until=1,dt=1}]"),
        overrides);
  }

  /**
   * Reads the model, the mean and the lattice alone.
   *
   * @param dimension two or three, or else that of the configuration
   */
  public static Material loadMaterial(
      String source, List<String> overrides, OptionalInt dimension) {
    Table document = document(source, overrides);
    return MaterialTables.read(
        document, dimension.orElseGet(() -> MaterialTables.dimension(document)));
  }

  /** The preset's name, or the file's without its extension. */
  public static String name(String source) {
    return isFile(path(source)) ? stem(path(source)) : preset(source, path(source));
  }

  private static boolean isFile(Path path) {
    return Files.exists(path) && !Files.isDirectory(path);
  }

  private static Table document(String source, List<String> overrides) {
    Table document =
        isFile(path(source))
            ? TomlReader.read(path(source))
            : TomlReader.document(
                Presets.text(name(source)), new Place("preset " + name(source), 0, Path.of("")));
    Keys.check(document);
    for (String override : overrides) {
      document = Overrides.apply(document, override);
    }
    Keys.check(document);
    return document;
  }

  private static Configuration checked(String name, Table document, List<String> overrides) {
    StartFileKeys.requireEffect(document.table("initial"), overrides);
    Configuration configuration = read(name, StartFileKeys.withGridOfFile(document));
    if (ConfigurationWriter.toToml(configuration).length() > TomlReader.MAX_CHARACTERS) {
      // The run's own config.toml could not be read again, so the run could not be resumed.
      throw document
          .place()
          .error(
              "with its defaults filled in, over the limit of "
                  + TomlReader.MAX_CHARACTERS
                  + " characters"
                  + TomlReader.TOO_LONG_REMEDY);
    }
    Optional<Value> start = StartFileKeys.source(document.table("initial"));
    return configuration.with(
        start.map(value -> checkStartField(value, configuration)).orElse(StartFile.Findings.NONE));
  }

  /** Reads a run directory's file. The start field, which may be huge, is left until it is used. */
  public static Configuration load(Path file) {
    Table document = TomlReader.read(file);
    // Only a directory of format 1 lacks this key, and its adaptive steps were BDF2.
    boolean named = document.table("time").optional("adaptive_scheme").isPresent();
    return read(
        stem(file), named ? document : Overrides.apply(document, "time.adaptive_scheme=bdf2"));
  }

  /** Reads what {@link ConfigurationWriter#toToml} wrote. */
  public static Configuration parse(String text) {
    return read(
        "", TomlReader.document(text, new Place("the first rank's configuration", 0, Path.of(""))));
  }

  private static Configuration read(String name, Table given) {
    Keys.check(given);
    Optional<PerfectCrystal> counted = MaterialTables.counted(given);
    Table document =
        counted.map(crystal -> MaterialTables.withLength(given, crystal)).orElse(given);
    Problem problem = ProblemTables.read(document);
    return new Configuration(
        name,
        problem,
        InitialTables.read(
            StartFileKeys.withoutReplacedParts(document.table("initial")), problem, counted),
        Output.read(document.table("output"), problem),
        CheckpointTable.read(document.table("checkpoint")),
        AnalysisSchedule.read(document.table("analysis"), problem.endTime()),
        document.table("grid").optional("points").orElseThrow().place().toString(),
        StartFile.Findings.NONE,
        Optional.empty());
  }

  private static StartFile.Findings checkStartField(Value value, Configuration configuration) {
    StartFile start = configuration.initial().start().orElseThrow();
    Path file = start.name().path();
    if (!Files.exists(file)) {
      throw value.error(
          "names %s, which does not exist; a path is relative to the configuration, or in --set to the current directory"
              .formatted(file));
    }
    return value.check(() -> start.check(configuration.problem().grid()));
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
