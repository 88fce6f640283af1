package spfc.cli.run;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import spfc.cli.analysis.AnalysisObserver;
import spfc.cli.config.AnalysisSchedule;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationWriter;
import spfc.cli.config.Output;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesWriter;
import spfc.cli.directory.StepLog;
import spfc.cli.directory.Summary;
import spfc.cli.directory.Writer;
import spfc.cli.directory.WriterLock;
import spfc.cli.format.FieldFormat;
import spfc.cli.snapshot.SnapshotObserver;
import spfc.cli.support.DiskQueue;
import spfc.cli.support.Failures;
import spfc.cli.support.Units;
import spfc.engine.Checkpoints;
import spfc.engine.Observer;
import spfc.engine.OverloadException;
import spfc.engine.Simulation;
import spfc.engine.SimulationException;
import spfc.engine.Timetable;
import spfc.engine.field.Field;
import spfc.engine.format.FieldView;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.rank.Ranks;
import spfc.engine.stepper.Integrator;
import spfc.fft.team.Cancellation;

/**
 * The part of a run or a relaxation that one process does: from time 0 or a checkpoint to the end,
 * a stop or a failure. The process may die at any moment without loss. The outputs of earlier steps
 * reach the disk before a checkpoint does, and a resume writes all the others.
 */
final class Execution {
  private final Configuration configuration;
  private final RunDirectory directory;
  private final WriterLock lock;
  private final StopRequests stops;
  private final Messages messages;
  private final Simulation simulation;

  private final int ranks;
  private final double earlierSeconds;
  private final DiskQueue disk = DiskQueue.inBackground();

  /** Whether a signal came before the last step's outputs were written. */
  private boolean cutShort;

  /**
   * The last checkpoint's place in the disk queue. The next one waits for it, since both drafts
   * would have the same file name.
   */
  private long lastCheckpoint;

  /** How an execution ended, and whether the directory's summary says so too. */
  record Ending(Summary summary, boolean recorded) {}

  Execution(
      Configuration configuration,
      RunDirectory directory,
      WriterLock lock,
      StopRequests stops,
      Messages messages,
      Simulation simulation,
      Ranks ranks)
      throws IOException {
    this.ranks = ranks.part().count();
    this.configuration = configuration;
    this.directory = directory;
    this.lock = lock;
    this.stops = stops;
    this.messages = messages;
    this.simulation = simulation;

    earlierSeconds =
        lock.writer()
            .map(Writer::wallSeconds)
            .or(() -> Summary.read(directory.summary()).map(Summary::wallSeconds))
            .filter(Double::isFinite)
            .orElse(0.0);
  }

  /** Runs the simulation on from what is kept of the directory's tables. */
  Ending run(KeptTables kept) throws IOException {
    try (var series = kept.log().open();
        disk) {
      prepare();
      var saves =
          new CheckpointObserver(
              configuration.checkpoint(),
              kept.restored() ? simulation.steps() : -1,
              () -> checkpoint(series));
      Optional<String> error;
      try {
        error = attempt(() -> step(kept, series, saves));
      } catch (OverloadException overload) {
        error = Optional.of(String.valueOf(overload.getMessage()));
      } catch (SimulationException failure) {
        var _ = attempt(disk::drain);
        return conclude(series, Optional.of(String.valueOf(failure.getMessage())));
      }
      // The checkpoint is saved first, and even after an error, since the field itself is sound. If
      // a queued write has failed, though, the queue drops the checkpoint, which would imply that
      // all earlier outputs exist.
      Optional<String> saveError =
          attempt(
              () -> {
                saves.save(simulation);
                disk.drain();
              });
      return conclude(series, error.or(() -> saveError));
    }
  }

  private void prepare() throws IOException {
    directory.deletePartials();
    CataloguePublisher.discard(directory);
    lock.note(wallSeconds());
    boolean relaxes = configuration.relaxation().isPresent();
    double endTime = relaxes ? 0 : simulation.problem().endTime();
    // A script must not take an extended run for finished.
    Optional<Summary> earlier = Summary.read(directory.summary());
    if (earlier.isPresent() && earlier.get().stateAgainst(endTime) != earlier.get().status()) {
      earlier.get().stopped().write(directory.summary());
    }
    messages.say(
        "%s: %s, %s%s"
            .formatted(
                directory.path(),
                relaxes
                    ? "relaxing " + simulation.evolution().grid()
                    : "%s, t = %s to %s"
                        .formatted(
                            simulation.problem().grid(),
                            Units.number(simulation.time(), 10),
                            Units.number(endTime)),
                ranks == 1 ? "" : ranks + " ranks of ",
                simulation.threads() == 1 ? "1 thread" : simulation.threads() + " threads"));
  }

  private void step(KeptTables kept, StepLog series, CheckpointObserver saves) throws IOException {
    // A relaxation has no end time to show progress towards, and no times for outputs.
    try (Monitor monitor =
        series instanceof SeriesWriter timed
            ? Monitor.attach(simulation, timed, directory, messages)
            : null) {
      stops.untilSignal(
          () -> {
            simulation.observeSteps(series);
            if (monitor != null) {
              observeOutputs(kept);
              simulation.observeSteps(new RoundOffWatch(messages));
            }
            simulation.observeSteps((_, _) -> disk.check());
            simulation.observeSteps(stops);
            simulation.observeSteps(saves);
            simulation.run();
            return simulation;
          });
    } catch (CancellationException _) {
      cutShort = true;
    }
  }

  private void observeOutputs(KeptTables kept) throws IOException {
    Output output = configuration.output();
    double written = kept.restored() ? simulation.time() * (1 + Integrator.ROUNDING) : -1;
    observe(
        output.timetable(),
        new SnapshotObserver(
            directory.snapshots(), output.timetable(), output.formats(), written, disk),
        written);
    if (kept.analyses().isPresent()) {
      AnalysisSchedule analysis = configuration.analysis();
      observe(
          analysis.timetable(),
          new AnalysisObserver(
              directory, kept.analyses().get(), analysis.atoms(), analysis.grainAngle(), disk),
          written);
    }
  }

  /**
   * Attaches an observer. It is first shown the output times within the restored step, since the
   * checkpoint may have been saved before their files were.
   */
  private void observe(Timetable times, Observer observer, double restoredTo) throws IOException {
    double stepStart = simulation.steps() == 0 ? -1 : simulation.time() - simulation.stepSize();
    for (double time = times.nextAfter(stepStart);
        time <= restoredTo;
        time = times.nextAfter(time)) {
      observer.observe(simulation, time);
    }
    simulation.observe(times, observer);
  }

  /**
   * Saves a checkpoint, and returns once the state has been copied. The checkpoint is committed in
   * the background, after the series and the queued outputs.
   */
  private void checkpoint(StepLog series) throws IOException {
    disk.awaitFirst(lastCheckpoint);
    Checkpoints.Draft draft = Cancellation.never(() -> draft(series));
    double seconds = wallSeconds();
    lastCheckpoint =
        disk.add(
            directory.checkpoints(),
            () -> {
              series.force();
              draft.commit();
              lock.note(seconds);
            },
            draft);
  }

  private Checkpoints.Draft draft(StepLog series) throws IOException {
    series.observe(simulation, simulation.time());
    try {
      return Checkpoints.in(directory.checkpoints()).draft(simulation);
    } catch (IOException failure) {
      throw Failures.writing(directory.checkpoints(), failure);
    }
  }

  /** Writes as much as can be written, and keeps the first failure as the cause. */
  private Ending conclude(StepLog series, Optional<String> stepError) {
    SeriesRow last = SeriesRow.of(simulation);
    Optional<String> writeError =
        attempt(
            () -> {
              series.conclude(last);
              Field field = simulation.lendField(simulation.time());
              FieldFormat.NPY.write(
                  directory.finalField(),
                  FieldView.of(field, simulation.problem().precision()),
                  last.time());
              if (configuration.relaxation().isPresent()
                  && !field.grid().equals(configuration.problem().grid())) {
                ConfigurationWriter.save(configuration.withGrid(field.grid()), directory.config());
              }
            });
    Optional<String> error =
        stepError
            .or(() -> writeError)
            .or(() -> series instanceof RelaxationLog log ? log.fault() : Optional.empty());
    Thermodynamics state = simulation.thermodynamics();
    Summary summary = summarize(series, last, state, error);
    Optional<String> summaryError = attempt(() -> summary.write(directory.summary()));
    return summaryError.isEmpty()
        ? new Ending(summary, true)
        : new Ending(summarize(series, last, state, error.or(() -> summaryError)), false);
  }

  private Summary summarize(
      StepLog series, SeriesRow last, Thermodynamics state, Optional<String> error) {
    RunState ending = simulation.isFinished() && !cutShort ? RunState.FINISHED : RunState.STOPPED;
    Summary summary =
        Summary.of(
            ending,
            error,
            last,
            simulation.rejections(),
            state,
            wallSeconds(),
            simulation.threads(),
            simulation.problem().precision(),
            simulation.grid());
    return series instanceof RelaxationLog log ? log.complete(summary) : summary;
  }

  private double wallSeconds() {
    return Math.rint(1000 * (earlierSeconds + stops.seconds())) / 1000;
  }

  private interface Work {
    void run() throws IOException;
  }

  /** Returns the cause if the work fails for want of a disk or of memory. */
  private static Optional<String> attempt(Work work) {
    try {
      work.run();
      return Optional.empty();
    } catch (IOException failure) {
      return Optional.of(Failures.describe(failure));
    } catch (OutOfMemoryError failure) {
      return Optional.of(Failures.describe(failure));
    }
  }
}
