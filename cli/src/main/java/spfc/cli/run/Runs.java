package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationWriter;
import spfc.cli.config.RelaxationGoal;
import spfc.cli.directory.Manifest;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.Summary;
import spfc.cli.directory.WriterLock;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;

/** Makes run directories, and changes their goals. */
public final class Runs {
  private Runs() {}

  /**
   * Makes a run without beginning it; a resume then takes it from time 0.
   *
   * @throws InputException as {@link #requireVacant} does
   */
  public static void create(Configuration configuration, RunDirectory directory)
      throws IOException {
    createLocked(configuration, directory, _ -> {}).close();
  }

  /**
   * Checks that a run can be made here. The directory may hold other files, such as a job's log.
   *
   * @throws InputException if it holds a run, or a file that a run would overwrite
   */
  public static void requireVacant(Configuration configuration, RunDirectory directory) {
    Path path = directory.path();
    if (directory.holdsRun()) {
      throw new InputException(
          "%s already holds a run; continue it with `spfc resume %s`, which keeps its own settings, or choose another --out"
              .formatted(path, path));
    }
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(path + " is a file; --out names a directory");
    }
    for (Path file :
        List.of(
            directory.config(),
            configuration.relaxation().isPresent()
                ? directory.relaxationSeries()
                : directory.series(),
            directory.summary(),
            directory.finalField(),
            directory.report(),
            directory.snapshots(),
            directory.checkpoints())) {
      requireAbsent(file);
    }
    if (!configuration.analysis().isEmpty()) {
      requireAbsent(directory.analysisSeries());
      if (configuration.analysis().atoms()) {
        requireAbsent(directory.analysisTables());
      }
    }
    // With a manifest, these files are left from a run that was killed while it was being made, and
    // may be replaced.
    if (Manifest.read(directory.manifest()).isEmpty()) {
      List.of(directory.manifest(), directory.acceptedConfig(), directory.catalogue())
          .forEach(Runs::requireAbsent);
      if (directory.lock().toFile().length() > 0) {
        requireAbsent(directory.lock());
      }
    }
  }

  /**
   * Makes the change to a run's solver or to a relaxation's goal that a command asks for. A
   * relaxation that had converged is then unfinished, unless only its limit changes.
   */
  public static void change(
      RunDirectory directory, UnaryOperator<Configuration> change, Consumer<String> warnings)
      throws IOException {
    Configuration saved = directory.configuration();
    Configuration wanted = change.apply(saved);
    boolean edited = !ConfigurationWriter.toToml(wanted).equals(ConfigurationWriter.toToml(saved));
    if (!edited && wanted.relaxation().equals(saved.relaxation())) {
      return;
    }
    try (var _ = WriterLock.acquire(directory, warnings)) {
      if (wanted.relaxation().isPresent()) {
        RelaxationGoal goal = wanted.relaxation().get();
        Optional<Summary> finished =
            Summary.read(directory.summary())
                .filter(summary -> summary.status() == RunState.FINISHED);
        if (finished.isPresent()
            && (edited
                || !goal.equals(
                    saved.relaxation().orElseThrow().limitedTo(goal.maxEvaluations())))) {
          finished.get().stopped().write(directory.summary());
        }
        Manifest.read(directory.manifest())
            .orElseThrow()
            .relaxing(goal)
            .write(directory.manifest());
      }
      if (edited) {
        ConfigurationWriter.save(wanted, directory.config());
      }
    }
  }

  /**
   * Makes a run and returns its lock. {@code config.toml} is written last, so a kill leaves either
   * a whole run or a directory that counts as vacant.
   */
  static WriterLock createLocked(
      Configuration configuration, RunDirectory directory, Consumer<String> warnings)
      throws IOException {
    requireVacant(configuration, directory);
    WriterLock lock;
    try {
      Files.createDirectories(directory.path());
      lock = WriterLock.acquire(directory, warnings);
    } catch (IOException e) {
      throw new InputException(
          "cannot make the run directory: " + Failures.describe(e) + "; choose another --out", e);
    }
    try {
      requireVacant(configuration, directory);
      Manifest.of(configuration).write(directory.manifest());
      ConfigurationWriter.save(configuration, directory.acceptedConfig());
      AtomicFiles.write(directory.config(), out -> Files.copy(directory.acceptedConfig(), out));
      return lock;
    } catch (IOException | RuntimeException failure) {
      lock.close();
      throw failure;
    }
  }

  private static void requireAbsent(Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          "a run would overwrite " + file + "; move that away, or choose another --out");
    }
  }
}
