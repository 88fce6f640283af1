package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.Initial;
import spfc.cli.config.Memory;
import spfc.cli.config.Settings;
import spfc.cli.config.StartWarnings;
import spfc.cli.directory.Manifest;
import spfc.cli.directory.RelaxationGoal;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.Summary;
import spfc.cli.directory.WriterLock;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.Relaxation;
import spfc.engine.field.Field;
import spfc.engine.problem.Problem;
import spfc.fft.team.Team;

/** Begins or takes up a relaxation in a run directory, and returns its {@link ExitCode}. */
public final class Relaxer {
  private static final List<String> FIXED_TABLES = List.of("model", "grid", "initial");
  private static final List<String> TIMED_TABLES = List.of("time.", "output.", "analysis.");

  private final int threads;
  private final Messages messages;
  private final StopRequests stops;

  /** A relaxer whose wall limit counts from now. */
  public Relaxer(RunOptions options, Messages messages) {
    this.messages = messages;
    threads = options.threads();
    stops = new StopRequests(options);
  }

  /** Makes the directory, or goes on in it if it holds this same relaxation. */
  public int relax(Configuration configuration, RelaxationGoal goal, RunDirectory directory)
      throws IOException {
    if (directory.holdsRun() && directory.relaxation().isPresent()) {
      requireSame(configuration, RunDirectory.open(directory.path()), "");
      if (directory.relaxation().get().box() && !goal.box()) {
        throw new InputException(
            directory.path() + " was begun with --box; add that, or choose another --out");
      }
      return resume(directory, goal);
    }
    Runs.requireVacant(configuration, directory);
    if (Files.exists(directory.relaxationSeries())) {
      throw new InputException(
          "a relaxation would overwrite "
              + directory.relaxationSeries()
              + "; move that away, or choose another --out");
    }
    configuration.warnings().stream()
        .filter(text -> TIMED_TABLES.stream().noneMatch(text::startsWith))
        .forEach(messages::warn);
    if (configuration.problem().flow().temperature() > 0) {
      messages.warn("model.temperature plays no part in a relaxation");
    }
    try (var _ = stops.catchSignals();
        var team = Team.of(threads)) {
      return team.call(
          () -> {
            try (var relaxation = start(configuration, configuration.initial());
                var lock =
                    Runs.createLocked(
                        configuration, directory, Optional.of(goal), messages::warn)) {
              StartWarnings.ofMean(configuration, relaxation.thermodynamics().mass())
                  .ifPresent(messages::warn);
              return finish(relaxation, goal, directory, lock);
            }
          });
    }
  }

  /** Goes on from the field that was saved last, or else from the start. */
  public int resume(RunDirectory directory, RelaxationGoal goal) throws IOException {
    try (var _ = stops.catchSignals();
        var lock = WriterLock.acquire(directory, messages::warn);
        var team = Team.of(threads)) {
      Configuration saved = ConfigurationLoader.load(directory.config());
      requireSame(saved, directory, "grid.length");
      Initial initial =
          Files.exists(directory.finalField())
              ? Initial.saved(directory.finalField(), saved.problem().grid())
              : saved.initial();
      return team.call(
          () -> {
            try (var relaxation = start(saved, initial)) {
              directory.deletePartials();
              Manifest.read(directory.manifest())
                  .orElseThrow()
                  .relaxing(goal)
                  .write(directory.manifest());
              return finish(relaxation, goal, directory, lock);
            }
          });
    }
  }

  private Relaxation start(Configuration configuration, Initial initial) {
    Problem problem = configuration.problem();
    Memory.checkRelaxation(
        configuration.gridPlace() + ": grid.points", problem.freeEnergy(), problem.grid(), threads);
    Memory.checkStart(configuration, threads);
    try (Field field = initial.create(problem.grid())) {
      return Relaxation.start(problem.freeEnergy(), problem.flow(), field, threads);
    } catch (IllegalArgumentException e) {
      throw new InputException("cannot relax this field: " + e.getMessage(), e);
    }
  }

  private int finish(
      Relaxation relaxation, RelaxationGoal goal, RunDirectory directory, WriterLock lock)
      throws IOException {
    var log = new RelaxationLog(relaxation, directory, lock, stops, messages);
    messages.say("%s: relaxing %s".formatted(directory.path(), relaxation.grid()));
    boolean converged =
        relaxation.run(
            goal.box() ? Relaxation.Box.SIDES : Relaxation.Box.FIXED,
            goal.tolerance(),
            so -> {
              log.observe();
              return so.evaluations() < goal.maxEvaluations()
                  && !(stops.isDue() && so.evaluations() > 1);
            });
    Optional<String> error = Optional.empty();
    if (goal.box() && relaxation.isTooCoarse()) {
      error =
          Optional.of(
              "the box has outgrown the grid, with under four points to a wavelength, and may have no minimum; use more points, or leave out --box");
    } else if (relaxation.hasStalled()) {
      error =
          Optional.of(
              "it has stalled: neither the energy nor the residual%s falls any more, so the tolerance is below this problem's round-off; raise solver.tolerance"
                  .formatted(goal.box() ? " or the stress" : ""));
    } else if (!converged && relaxation.evaluations() >= goal.maxEvaluations()) {
      error =
          Optional.of(
              "did not converge in %s evaluations; `spfc resume` goes on from here, and takes a higher --max-evaluations"
                  .formatted(goal.maxEvaluations()));
    }
    Summary summary = log.save(converged ? RunState.FINISHED : RunState.STOPPED, error);
    Reports.write(directory, stops, messages);
    lock.clearNote();

    String reached =
        "after %s evaluations, with energy density %s and residual %s%s"
            .formatted(
                summary.evaluations(),
                Units.number(summary.energyDensity().orElseThrow(), 10),
                Units.number(summary.residual().orElseThrow(), 2),
                goal.box() ? ", on " + relaxation.grid() : "");
    if (error.isPresent()) {
      messages.say("error: %s; %s is kept %s".formatted(error.get(), directory.path(), reached));
      return ExitCode.FAILED;
    }
    if (!converged) {
      messages.result("stopped by %s %s".formatted(stops.cause(), reached));
      messages.say("`spfc resume %s` continues it".formatted(directory.path()));
      return ExitCode.STOPPED;
    }
    messages.result("converged %s; see %s".formatted(reached, directory.report()));
    return ExitCode.FINISHED;
  }

  /** The directory has its own copy of a start file, which its checksum stands for. */
  private static void requireSame(
      Configuration configuration, RunDirectory directory, String freeKey) throws IOException {
    Optional<Path> start = configuration.initial().file().filter(Files::exists);
    if (start.isPresent()
        && !Manifest.read(directory.manifest()).orElseThrow().matches(start.get())) {
      throw new InputException(
          directory.path() + " holds the relaxation of another start field; choose another --out");
    }
    // The model comes before the defaults in the other tables that follow from it.
    for (var difference :
        Settings.differences(ConfigurationLoader.load(directory.acceptedConfig()), configuration)
            .reversed()) {
      boolean copied = difference.isOnlyThePath();
      if (!copied
          && !difference.key().equals(freeKey)
          && FIXED_TABLES.stream().anyMatch(difference.key()::startsWith)) {
        throw new InputException(
            "%s holds a relaxation with %s = %s, not %s; set it back, or choose another --out"
                .formatted(
                    directory.path(), difference.key(), difference.earlier(), difference.later()));
      }
    }
  }
}
