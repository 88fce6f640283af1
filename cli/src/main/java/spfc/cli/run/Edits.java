package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.ConfigurationWriter;
import spfc.cli.config.Settings;
import spfc.cli.directory.Manifest;
import spfc.cli.directory.RunDirectory;
import spfc.cli.support.InputException;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/**
 * Judges the edits made to a run's directory since it last ran, so that its configuration always
 * describes its results. A checkpoint guards only the problem, and only once there is one.
 */
final class Edits {
  /** The tables that decide the trajectory. The others say what to write, and may change. */
  private static final List<String> FIXED_TABLES =
      List.of("model", "grid", "initial", "time", "solver");

  private static final String STAGES = "time.stages";

  private final RunDirectory directory;
  private final Configuration edited;
  private final Optional<Configuration> accepted;

  private Edits(RunDirectory directory, Configuration edited, Optional<Configuration> accepted) {
    this.directory = directory;
    this.edited = edited;
    this.accepted = accepted;
  }

  /**
   * Checks all that can be checked before a checkpoint is read.
   *
   * @throws InputException if a setting that decides the trajectory differs, the stages aside
   */
  static Edits check(RunDirectory directory, Configuration edited, Consumer<String> warnings) {
    Optional<Configuration> accepted;
    try {
      accepted = Optional.of(ConfigurationLoader.load(directory.acceptedConfig()));
    } catch (InputException _) {
      accepted = Optional.empty();
      warnings.accept(
          "%s is missing or damaged, so only the checkpoint can tell if config.toml was edited"
              .formatted(directory.acceptedConfig()));
    }
    var edits = new Edits(directory, edited, accepted);
    edits.requireSame(key -> !key.startsWith(STAGES));
    return edits;
  }

  /**
   * The configuration to go on with. A directory of format 1 names the solver's defaults for fixed
   * steps as if the user had, and a first adaptive stage must not inherit them.
   */
  Configuration migrated() {
    boolean inherits =
        Manifest.read(directory.manifest()).filter(manifest -> manifest.format() == 1).isPresent()
            && accepted.filter(Settings::hasFixedStepsOnly).isPresent()
            && !Settings.hasFixedStepsOnly(edited);
    return inherits ? Settings.withoutFixedStepDefaults(edited) : edited;
  }

  /** Whether the stages are as they were, or only go on further. */
  boolean keepStages() {
    return accepted.isEmpty() || continues(edited.problem(), accepted.get().problem());
  }

  /**
   * Checks the rest, for a run that has no checkpoint and so begins again.
   *
   * @throws InputException if the stages or the start field differ
   */
  void requireSameBeginning() throws IOException {
    if (!keepStages()) {
      requireSame(_ -> true);
    }
    Optional<Path> start = edited.initial().file().filter(Files::exists);
    Optional<Manifest> manifest = Manifest.read(directory.manifest());
    if (start.isPresent() && manifest.isPresent() && !manifest.get().matches(start.get())) {
      throw new InputException(
          start.get()
              + " is not the start field that the run began with; put that back, or begin a new run");
    }
  }

  /** The file of the configuration that last ran, as far as that is known. */
  Path lastRunFile() {
    return accepted.isPresent() ? directory.acceptedConfig() : directory.config();
  }

  /** Whether {@code configuration} is known to be the one that last ran. */
  boolean lastRan(Configuration configuration) {
    return accepted
        .map(ConfigurationWriter::toToml)
        .equals(Optional.of(ConfigurationWriter.toToml(configuration)));
  }

  /** Makes {@code configuration}, the edited one or one derived from it, the run's own. */
  void accept(Configuration configuration) throws IOException {
    if (!ConfigurationWriter.toToml(configuration).equals(ConfigurationWriter.toToml(edited))) {
      ConfigurationWriter.save(configuration, directory.config());
    }
    if (!lastRan(configuration)) {
      ConfigurationWriter.save(configuration, directory.acceptedConfig());
    }
    if (Manifest.read(directory.manifest()).isEmpty()) {
      Manifest.of(Optional.empty()).write(directory.manifest());
    }
  }

  private static boolean continues(Problem later, Problem earlier) {
    List<Stage> stages = later.stages();
    int count = earlier.stages().size();
    if (stages.size() < count) {
      return false;
    }
    double until = stages.get(count - 1).until();
    Problem expected = until > earlier.endTime() ? earlier.extendedTo(until) : earlier;
    return expected.stages().equals(stages.subList(0, count));
  }

  private void requireSame(Predicate<String> keys) {
    for (var difference :
        accepted.map(before -> Settings.differences(before, edited)).orElse(List.of())) {
      String key = difference.key();
      if (keys.test(key) && FIXED_TABLES.stream().anyMatch(key::startsWith)) {
        throw new InputException(
            "%s no longer fits the run: %s is %s, but the run began with %s; set it back, or begin a new run with `spfc run`"
                .formatted(directory.config(), key, difference.later(), difference.earlier()));
      }
    }
  }
}
