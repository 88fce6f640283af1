package spfc.cli.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import spfc.cli.format.FieldFile;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;
import spfc.engine.problem.Flow;

/** Writes a configuration with every default filled in, so that it reads back to the bit. */
public final class ConfigurationWriter {
  private ConfigurationWriter() {}

  /**
   * Writes {@code file}, after copying any start file beside it as {@code start.npy}, {@code
   * start.txt} and so on, and likewise those of patterns. These files then need no others, and can
   * be moved together.
   */
  public static void save(Configuration configuration, Path file) throws IOException {
    Initial initial = configuration.initial();
    if (initial.file().isPresent()) {
      initial =
          initial.withFileAt(copyBeside(initial.file().get(), "start", file.toAbsolutePath()));
    }
    Flow flow = configuration.problem().flow();
    for (var pattern : flow.patterns().entrySet()) {
      if (pattern.getValue().source() instanceof PatternFile(StartFile saved)) {
        flow =
            PatternTables.withFileAt(
                flow,
                pattern.getKey(),
                copyBeside(saved.name().path(), pattern.getKey(), file.toAbsolutePath()));
      }
    }
    AtomicFiles.writeString(file, toToml(configuration.with(initial).with(flow)));
  }

  /** The configuration as TOML, naming the start field where it is now. */
  public static String toToml(Configuration configuration) {
    var toml = new TomlWriter().comment("A configuration of spfc, with every default filled in.");
    ProblemTables.writeModelAndGrid(configuration.problem(), toml);
    InitialTables.write(configuration.initial(), toml);
    ProblemTables.writeTimeAndSolver(configuration.problem(), toml);
    configuration.output().write(toml);
    CheckpointTable.write(configuration.checkpoint(), toml);
    configuration.analysis().write(toml);
    return toml.toString();
  }

  /** Returns the copy's path relative to the directory of {@code file}. */
  private static Path copyBeside(Path start, String stem, Path file) throws IOException {
    Path name = Path.of(String.valueOf(start.getFileName()));
    if (name.toString().startsWith(stem + ".") && file.resolveSibling(name).equals(start)) {
      return name;
    }
    name = Path.of(stem + "." + FieldFile.extension(start));
    Path copy = file.resolveSibling(name);
    if (!Files.exists(copy)) {
      AtomicFiles.write(copy, out -> Files.copy(start, out));
    } else if (Files.mismatch(start, copy) >= 0) {
      throw new InputException(
          copy
              + " is in the way of the "
              + stem
              + " field's copy; move it, or use another directory");
    }
    return name;
  }
}
