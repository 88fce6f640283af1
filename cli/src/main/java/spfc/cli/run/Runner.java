package spfc.cli.run;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import spfc.cli.config.Configuration;
import spfc.cli.config.Initial;
import spfc.cli.config.StartWarnings;
import spfc.cli.directory.Manifest;
import spfc.cli.directory.RelaxationRow;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.RunStatus;
import spfc.cli.directory.Summary;
import spfc.cli.directory.WriterLock;
import spfc.cli.mpi.World;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.CheckpointException;
import spfc.engine.Checkpoints;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.rank.RankException;
import spfc.engine.stepper.Integrator;
import spfc.fft.team.Team;

/**
 * Begins or resumes a run or a relaxation, and returns its {@link ExitCode}. Bad input is an {@link
 * InputException}, thrown before any file is changed. The one exception is a new directory that
 * other ranks cannot see, which shows only once it has been made.
 */
public final class Runner {
  private final int threads;
  private final World world;
  private final Messages messages;
  private final StopRequests stops;

  /** A runner for one run, whose wall limit counts from now. */
  public Runner(RunOptions options, Messages messages) {
    this.messages = messages;
    threads = options.threads();
    world = options.world();
    stops = new StopRequests(options);
  }

  /** Makes a run in a vacant directory and takes it from time 0. */
  public int run(Configuration given, RunDirectory directory) throws IOException {
    Runs.requireVacant(given, directory);
    boolean noisy = given.problem().isNoisy();
    var configuration = noisy ? Manifest.of(given).withOwnNoise(given) : given;
    world.admit(configuration, threads);
    try (var _ = stops.catchSignals();
        var team = Team.of(threads)) {
      return team.call(() -> begin(configuration, directory));
    } catch (CancellationException _) {
      Runs.create(configuration, directory);
      return stopped(directory, "before its first step");
    }
  }

  /** Takes a run on from its newest good checkpoint, or else from time 0. */
  public int resume(RunDirectory directory, OptionalDouble until) throws IOException {
    try (var _ = stops.catchSignals();
        var lock = WriterLock.acquire(directory, messages::warn);
        var team = Team.of(threads)) {
      Edits edits = Edits.check(directory, directory.configuration(), messages::warn);
      Configuration saved = edits.migrated();
      double endTime = until.orElse(saved.problem().endTime());
      var configuration = endTime == saved.problem().endTime() ? saved : saved.extendedTo(endTime);
      var status = RunStatus.before(lock, directory);
      if (saved.relaxation().isPresent() && status.isFinished()) {
        messages.result(directory.path() + " has already converged; see " + directory.report());
        return ExitCode.FINISHED;
      }
      if (edits.keepStages() && status.isFinished() && endTime == status.endTime()) {
        messages.result(
            "%s is already finished, at t = %s; --until takes it further"
                .formatted(directory.path(), Units.number(endTime)));
        return ExitCode.FINISHED;
      }
      world.admit(configuration, threads);
      configuration.warnings().forEach(messages::warn);
      return team.call(() -> leave(directory, lock, takeUp(configuration, directory, lock, edits)));
    } catch (CancellationException _) {
      return stopped(directory, "before its first step");
    }
  }

  private int begin(Configuration configuration, RunDirectory directory) throws IOException {
    WriterLock lock;
    Execution.Ending ending;
    // The simulation is made before the directory, so that a refused start leaves nothing behind.
    // It is closed before the report is written, which needs memory too.
    try (var simulation =
        start(configuration, 0, () -> configuration.warnings().forEach(messages::warn))) {
      lock = Runs.createLocked(configuration, directory, messages::warn);
      try {
        world.requireShared(directory.config());
        ending =
            new Execution(
                    configuration, directory, lock, stops, messages, simulation, world.ranks())
                .run(KeptTables.of(simulation, false, configuration, directory, messages));
      } catch (IOException | RuntimeException failure) {
        lock.close();
        throw failure;
      }
    }
    try (lock) {
      return leave(directory, lock, ending);
    }
  }

  /**
   * Restores or restarts the simulation, and runs it on. All checks come before the first change to
   * the directory.
   */
  private Execution.Ending takeUp(
      Configuration configuration, RunDirectory directory, WriterLock lock, Edits edits)
      throws IOException {
    world.requireShared(directory.config());
    Optional<Simulation> restored = restore(configuration, directory);
    if (restored.isEmpty()) {
      edits.requireSameBeginning();
    }
    try (var simulation =
        restored.isPresent() ? restored.get() : startAgain(configuration, directory)) {
      var kept =
          KeptTables.of(simulation, restored.isPresent(), configuration, directory, messages);
      var execution =
          new Execution(configuration, directory, lock, stops, messages, simulation, world.ranks());
      if (configuration.relaxation().isEmpty()) {
        keepEarlierResults(configuration, directory, edits, restored);
      }
      edits.accept(configuration);
      Precision precision = configuration.problem().precision();
      if (simulation.evolution().origin() != precision) {
        messages.warn(
            "%s goes on in %s precision from a checkpoint in %s, so its bits change: they are those of neither precision alone"
                .formatted(
                    directory.path(),
                    Names.of(precision),
                    Names.of(simulation.evolution().origin())));
      }
      return execution.run(kept);
    }
  }

  /**
   * Moves aside the outputs that are later than the checkpoint, unless the run is sure to write
   * identical ones again.
   */
  private void keepEarlierResults(
      Configuration configuration,
      RunDirectory directory,
      Edits edits,
      Optional<Simulation> restored)
      throws IOException {
    var results = new EarlierResults(directory, edits.lastRunFile(), configuration.analysis());
    if (restored.isEmpty()) {
      results
          .moveAll()
          .ifPresent(
              earlier ->
                  messages.warn(
                      "%s has no usable checkpoint, so it begins again at t = 0; its results so far are now in %s"
                          .formatted(directory.path(), earlier)));
      return;
    }
    double time = restored.get().time();
    boolean lost = hasLostItsLastCheckpoint(directory, restored.get());
    if (lost || !edits.lastRan(configuration)) {
      results
          .moveAfter(time * (1 + Integrator.ROUNDING), lost)
          .ifPresent(
              earlier ->
                  messages.warn(
                      "%s goes back to its checkpoint at t = %s; its later results are now in %s"
                          .formatted(directory.path(), Units.number(time, 10), earlier)));
    }
  }

  /** The newest good checkpoint. The next save deletes the damaged ones that this passes over. */
  private Optional<Simulation> restore(Configuration configuration, RunDirectory directory)
      throws IOException {
    try {
      return stops.untilSignal(
          () ->
              Checkpoints.in(directory.checkpoints())
                  .restore(
                      configuration.problem(),
                      configuration.course(0),
                      threads,
                      world.ranks(),
                      messages::warn));
    } catch (CheckpointException e) {
      throw new InputException("cannot resume " + directory.path() + ": " + e.getMessage(), e);
    }
  }

  /**
   * Starts a run that has no checkpoint. A relaxation goes on from its last field if it has one, as
   * those of format 2 do, in the box that its configuration gives.
   */
  private Simulation startAgain(Configuration configuration, RunDirectory directory)
      throws IOException {
    if (configuration.relaxation().isEmpty() || Files.notExists(directory.finalField())) {
      return start(configuration, 0, () -> {});
    }
    Configuration last =
        configuration.with(
            Initial.saved(directory.finalField().toAbsolutePath(), configuration.problem().grid()));
    world.admit(last, threads);
    List<RelaxationRow> rows = RelaxationRow.read(directory.relaxationSeries());
    return start(last, rows.isEmpty() ? 0 : rows.getLast().evaluations(), () -> {});
  }

  /**
   * Makes the start field and the simulation. {@code warn} is called between the two, because
   * resampling the field measures the loss that a warning reports.
   */
  private Simulation start(Configuration configuration, long earlierEvaluations, Runnable warn)
      throws IOException {
    Problem problem = configuration.problem();
    try {
      Simulation simulation =
          stops.untilSignal(
              () -> {
                try (Field field = configuration.initial().create(problem.grid(), world.ranks())) {
                  warn.run();
                  return Simulation.start(
                      problem, configuration.course(earlierEvaluations), field, threads);
                }
              });
      StartWarnings.ofMean(configuration, simulation.mass()).ifPresent(messages::warn);
      return simulation;
    } catch (IllegalArgumentException | RankException e) {
      throw new InputException("cannot start from this field: " + e.getMessage(), e);
    }
  }

  /**
   * Whether the summary is of a later step than the restored one. A run that finished or stopped
   * saved its last step, so that checkpoint must have been lost.
   */
  private static boolean hasLostItsLastCheckpoint(RunDirectory directory, Simulation restored) {
    return Summary.read(directory.summary())
        .filter(
            summary -> summary.status() != RunState.FAILED && summary.steps() > restored.steps())
        .isPresent();
  }

  private int stopped(RunDirectory directory, String when) {
    messages.result("stopped by %s %s".formatted(stops.cause(), when));
    messages.say("`spfc resume %s` continues it".formatted(directory.path()));
    return ExitCode.STOPPED;
  }

  private int leave(RunDirectory directory, WriterLock lock, Execution.Ending ending)
      throws IOException {
    Summary summary = ending.summary();
    if (ending.recorded()) {
      Reports.write(directory, stops, messages);
      lock.clearNote();
    } else {
      lock.noteFailure(summary.wallSeconds(), summary.error().orElseThrow());
    }
    String reached = describe(summary);
    if (summary.error().isPresent()) {
      messages.say("error: " + summary.error().get());
      messages.say("%s failed %s; what it wrote is kept".formatted(directory.path(), reached));
      return ExitCode.FAILED;
    }
    if (summary.status() == RunState.STOPPED) {
      return stopped(directory, reached);
    }
    messages.result(
        "%s %s; see %s"
            .formatted(
                summary.residual().isPresent() ? "converged" : "finished",
                reached,
                directory.report()));
    return ExitCode.FINISHED;
  }

  /** How far a run has come, as the end of a sentence. */
  private static String describe(Summary summary) {
    if (summary.residual().isPresent()) {
      return "after %s evaluations, with energy density %s and residual %s, in a box of %s"
          .formatted(
              summary.evaluations(),
              Units.number(summary.energyDensity().orElseThrow(), 10),
              Units.number(summary.residual().get(), 2),
              summary.length().orElseThrow().stream()
                  .map(side -> Units.number(side, 10))
                  .collect(joining(" x ")));
    }
    return "at t = %s after %s and %s, with energy %s"
        .formatted(
            Units.number(summary.time(), 10),
            summary.steps() == 1 ? "1 step" : summary.steps() + " steps",
            Units.duration(Duration.ofMillis(Math.round(1000 * summary.wallSeconds()))),
            Units.number(summary.energy(), 10));
  }
}
