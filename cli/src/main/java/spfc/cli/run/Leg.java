package spfc.cli.run;

import java.io.IOException;
import java.util.Optional;
import spfc.cli.analysis.AnalysisObserver;
import spfc.cli.config.Configuration;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesWriter;
import spfc.cli.directory.Summary;
import spfc.cli.directory.Writer;
import spfc.cli.directory.WriterLock;
import spfc.cli.format.Npy;
import spfc.cli.snapshot.SnapshotObserver;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.cli.support.Version;
import spfc.engine.CheckpointException;
import spfc.engine.Checkpoints;
import spfc.engine.Simulation;
import spfc.engine.SimulationException;
import spfc.engine.field.Field;
import spfc.fft.Transforms;

/**
 * The stretch of a run that one process does: from time 0 or a checkpoint to the end, a stop or a
 * failure. Whatever a checkpoint stands for is on disk before it, and whatever is written after it
 * a resume writes again, so the process may die at any moment.
 */
final class Leg {
  private final Configuration configuration;
  private final RunDirectory directory;
  private final Checkpoints checkpoints;
  private final WriterLock lock;
  private final StopRequests stops;
  private final Messages messages;
  private final Optional<Summary> earlierSummary;
  private final double earlierSeconds;

  /** How a leg ended, and whether the directory's summary says so too. */
  record Ending(Summary summary, boolean recorded) {}

  Leg(
      Configuration configuration,
      RunDirectory directory,
      WriterLock lock,
      StopRequests stops,
      Messages messages)
      throws IOException {
    this.configuration = configuration;
    this.directory = directory;
    checkpoints = Checkpoints.in(directory.checkpoints());
    this.lock = lock;
    this.stops = stops;
    this.messages = messages;
    earlierSummary = Summary.read(directory.summary());
    earlierSeconds =
        lock.writer()
            .map(Writer::wallSeconds)
            .or(() -> earlierSummary.map(Summary::wallSeconds))
            .filter(Double::isFinite)
            .orElse(0.0);
  }

  /** The newest good checkpoint. The next save deletes the damaged ones that this passes over. */
  Optional<Simulation> restore(int threads) throws IOException {
    try {
      return checkpoints.restore(configuration.problem(), threads, messages::warn);
    } catch (CheckpointException e) {
      throw new InputException("cannot resume " + directory.path() + ": " + e.getMessage(), e);
    }
  }

  /** Runs a simulation that has just been started. {@code scratch} carries every field written. */
  Ending begin(Simulation simulation, Field scratch) throws IOException {
    try (var series = SeriesWriter.create(directory.series(), seriesInterval())) {
      return run(simulation, scratch, series, -1);
    }
  }

  /** Runs a simulation that has just been restored from the directory's checkpoint. */
  Ending resume(Simulation simulation, Field scratch) throws IOException {
    try (var series =
        SeriesWriter.resume(directory.series(), seriesInterval(), simulation, messages::warn)) {
      return run(simulation, scratch, series, simulation.steps());
    }
  }

  private double seriesInterval() {
    return configuration.output().seriesEvery();
  }

  private void prepare(Simulation simulation) throws IOException {
    AtomicFiles.deletePartials(directory.path());
    CataloguePublisher.discard(directory);
    lock.note(wallSeconds());
    double endTime = simulation.problem().endTime();
    if (earlierSummary.isPresent()) {
      // A script must not take an extended run for finished.
      Summary earlier = earlierSummary.get();
      if (earlier.stateAgainst(endTime) != earlier.status()) {
        earlier.stopped().write(directory.summary());
      }
    }
    messages.say(
        "%s: %s, t = %s to %s, %s"
            .formatted(
                directory.path(),
                simulation.problem().grid(),
                Units.number(simulation.time(), 10),
                Units.number(endTime),
                simulation.threads() == 1 ? "1 thread" : simulation.threads() + " threads"));
  }

  private Ending run(Simulation simulation, Field scratch, SeriesWriter series, long savedStep)
      throws IOException {
    prepare(simulation);
    var saves =
        new CheckpointObserver(
            configuration.checkpoint(), savedStep, () -> checkpoint(simulation, series));
    Optional<String> error =
        attempt(
            () -> {
              try (var _ = Monitor.attach(simulation, series, directory, messages)) {
                observeOutputs(simulation, scratch, series);
                simulation.observeSteps(stops);
                simulation.observeSteps(saves);
                simulation.run();
                saves.save(simulation);
              }
            });
    return conclude(simulation, scratch, series, error);
  }

  private void observeOutputs(Simulation simulation, Field scratch, SeriesWriter series)
      throws IOException {
    var output = configuration.output();
    simulation.observeSteps(series);
    SnapshotObserver.attach(
        simulation, directory.snapshots(), output.timetable(), output.formats(), scratch);
    var analysis = configuration.analysis();
    AnalysisObserver.attach(
        simulation, directory.path(), analysis.timetable(), analysis.atoms(), scratch);
  }

  private void checkpoint(Simulation simulation, SeriesWriter series) throws IOException {
    series.force();
    try {
      checkpoints.save(simulation);
    } catch (IOException failure) {
      throw Failures.writing(directory.checkpoints(), failure);
    }
    lock.note(wallSeconds());
  }

  /** Writes as much as can be written, and keeps the first failure as the cause. */
  private Ending conclude(
      Simulation simulation, Field scratch, SeriesWriter series, Optional<String> stepError) {
    SeriesRow last = SeriesRow.of(simulation);
    Optional<String> writeError =
        attempt(
            () -> {
              series.conclude(last);
              simulation.copyField(scratch);
              Npy.write(directory.finalField(), scratch);
            });
    Optional<String> error = stepError.or(() -> writeError);
    Summary summary = summarize(simulation, last, error);
    Optional<String> summaryError = attempt(() -> summary.write(directory.summary()));
    return summaryError.isEmpty()
        ? new Ending(summary, true)
        : new Ending(summarize(simulation, last, error.or(() -> summaryError)), false);
  }

  private Summary summarize(Simulation simulation, SeriesRow last, Optional<String> error) {
    RunState ending = simulation.isFinished() ? RunState.FINISHED : RunState.STOPPED;
    return new Summary(
        error.isPresent() ? RunState.FAILED : ending,
        last.time(),
        last.step(),
        simulation.rejections(),
        last.evaluations(),
        last.energy(),
        last.mass(),
        wallSeconds(),
        Version.current(),
        Runtime.version().toString(),
        simulation.threads(),
        Transforms.lanes(),
        error);
  }

  private double wallSeconds() {
    return Math.rint(1000 * (earlierSeconds + stops.seconds())) / 1000;
  }

  private interface Work {
    void run() throws IOException;
  }

  /** Returns the cause if the work fails. */
  private static Optional<String> attempt(Work work) {
    try {
      work.run();
      return Optional.empty();
    } catch (SimulationException failure) {
      return Optional.of(String.valueOf(failure.getMessage()));
    } catch (IOException failure) {
      return Optional.of(Failures.describe(failure));
    }
  }
}
