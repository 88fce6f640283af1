package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.ConfigurationWriter;
import spfc.cli.config.Settings;
import spfc.cli.directory.Manifest;
import spfc.cli.directory.RunDirectory;
import spfc.cli.support.InputException;
import spfc.cli.support.Version;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/**
 * Checks the edits made to a run's directory since it last ran, so that its configuration always
 * describes its results. A checkpoint cannot do this alone: it records only the problem, and a run
 * may not have one yet.
 */
public final class Edits {
  /** The tables that decide the trajectory. The others say what to write, and may change. */
  private static final List<String> FIXED_TABLES =
      List.of("model", "grid", "initial", "time", "solver");

  /**
   * The keys that may not change in a relaxation. The box's lengths are not among them, since
   * {@code --box} moves those.
   */
  private static final Pattern FIXED_IN_RELAXATION = Pattern.compile("model|grid.points|initial");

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
    // Another precision may need another tolerance.
    boolean newPrecision =
        accepted
            .filter(before -> before.problem().precision() != edited.problem().precision())
            .isPresent();
    edits.requireSame(
        key ->
            edited.relaxation().isPresent()
                ? FIXED_IN_RELAXATION.matcher(key).lookingAt()
                : !key.startsWith(STAGES)
                    && !(newPrecision && key.matches("solver.(precision|tolerance)")));
    return edits;
  }

  /**
   * Checks that a command which is given again asks for the relaxation that a directory holds.
   *
   * @throws InputException if its model, grid or start differs, or it lacks the {@code --box} of
   *     the first
   */
  public static void requireSameRelaxation(Configuration asked, RunDirectory directory)
      throws IOException {
    String remedy = ", or choose another --out";
    if (directory.relaxation().orElseThrow().box() && !asked.relaxation().orElseThrow().box()) {
      throw new InputException(directory.path() + " was begun with --box; add that" + remedy);
    }
    if (directory.relaxation().orElseThrow().shear().isPresent()
        && asked.relaxation().orElseThrow().shear().isEmpty()) {
      throw new InputException(directory.path() + " was begun with --shear; add that" + remedy);
    }
    if (!hasOwnStartFile(asked, directory)) {
      throw new InputException(
          directory.path() + " holds the relaxation of another start field; choose another --out");
    }
    // In reverse order, so that a changed model is named before the defaults that changed with it.
    for (var difference :
        Settings.differences(ConfigurationLoader.load(directory.acceptedConfig()), asked)
            .reversed()) {
      if (!difference.isOnlyThePath() && difference.key().matches("(model|grid|initial).*")) {
        throw new InputException(
            "%s holds a relaxation with %s = %s, not %s; set it back%s"
                .formatted(
                    directory.path(),
                    difference.key(),
                    difference.earlier(),
                    difference.later(),
                    remedy));
      }
    }
  }

  /** Whether a start file is the one that the directory was made with, as far as is known. */
  private static boolean hasOwnStartFile(Configuration configuration, RunDirectory directory)
      throws IOException {
    Optional<Path> start = configuration.initial().file().filter(Files::exists);
    Optional<Manifest> manifest = Manifest.read(directory.manifest());
    return start.isEmpty() || manifest.isEmpty() || manifest.get().matches(start.get());
  }

  /**
   * The configuration to go on with. Format 1 wrote the solver's defaults for fixed steps into
   * {@code config.toml}. They are dropped when an edit adds the first adaptive stage, which has
   * defaults of its own.
   */
  Configuration migrated() {
    boolean inherits =
        Manifest.read(directory.manifest()).filter(manifest -> manifest.format() == 1).isPresent()
            && accepted.filter(Settings::hasFixedStepsOnly).isPresent()
            && !Settings.hasFixedStepsOnly(edited);
    return inherits ? edited.withoutFixedStepDefaults() : edited;
  }

  /** Whether the stages are as they were, or only go on further. */
  boolean keepStages() {
    return accepted.isEmpty()
        || edited.relaxation().isPresent()
        || continues(edited.problem(), accepted.get().problem());
  }

  /**
   * Checks the stages and the start file, for a run that has no checkpoint and so begins again.
   *
   * @throws InputException if the stages or the start field differ
   */
  void requireSameBeginning() throws IOException {
    if (!keepStages()) {
      requireSame(key -> key.startsWith(STAGES));
    }
    if (!hasOwnStartFile(edited, directory)) {
      throw new InputException(
          edited.initial().file().orElseThrow()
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
    // A relaxation keeps its first accepted file, so that a repeated command is compared with the
    // box that it began in.
    if (!lastRan(configuration) && (configuration.relaxation().isEmpty() || accepted.isEmpty())) {
      ConfigurationWriter.save(configuration, directory.acceptedConfig());
    }
    if (Manifest.read(directory.manifest()).isEmpty()) {
      new Manifest(
              Manifest.FORMAT,
              Version.current(),
              Optional.empty(),
              Optional.empty(),
              Optional.empty())
          .write(directory.manifest());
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
    return expected.stages().equals(stages.subList(0, count))
        && expected.drives().equals(later.drives().subList(0, count));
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
