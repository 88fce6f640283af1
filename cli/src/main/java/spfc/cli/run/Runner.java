package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.Memory;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.Summary;
import spfc.cli.directory.WriterLock;
import spfc.cli.report.Report;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.Simulation;
import spfc.engine.field.Field;

/**
 * Begins or resumes a run, and returns its {@link ExitCode}. Bad input is an {@link
 * InputException}, thrown before any result is changed. The wall limit counts, and signals are
 * caught, from a runner's creation until it is closed.
 */
public final class Runner implements AutoCloseable {
  private final int threads;
  private final Messages messages;
  private final StopRequests stops;

  /** A runner whose clock starts now. */
  public Runner(RunOptions options, Messages messages) {
    this.messages = messages;
    threads = options.threads();
    stops = new StopRequests(options.wallLimit());
  }

  /** Makes a run in a vacant directory and takes it from time 0. */
  public int run(Configuration configuration, RunDirectory directory) throws IOException {
    Runs.requireVacant(directory);
    Memory.check(configuration, threads);
    configuration.warnings().forEach(messages::warn);
    WriterLock lock;
    Leg.Ending ending;
    // The start comes first, so that a refused one leaves no directory, and its memory is freed
    // before the report needs some.
    try (var field = Field.zeros(configuration.problem().grid());
        var simulation = start(configuration, field)) {
      lock = Runs.createLocked(configuration, directory, messages::warn);
      try {
        ending = new Leg(configuration, directory, lock, stops, messages).begin(simulation, field);
      } catch (IOException | RuntimeException failure) {
        lock.close();
        throw failure;
      }
    }
    try (lock) {
      return leave(directory, lock, ending);
    }
  }

  /** Takes a run on from its newest good checkpoint, or else from time 0. */
  public int resume(RunDirectory directory, OptionalDouble until) throws IOException {
    try (var lock = WriterLock.acquire(directory, messages::warn)) {
      Configuration saved = ConfigurationLoader.load(directory.config());
      Edits edits = Edits.check(directory, saved, messages::warn);
      double endTime = until.orElse(saved.problem().endTime());
      var configuration = endTime == saved.problem().endTime() ? saved : saved.extendedTo(endTime);
      if (edits.keepStages() && isFinished(directory, lock, endTime)) {
        messages.result(
            "%s is already finished, at t = %s; --until takes it further"
                .formatted(directory.path(), Units.number(endTime)));
        return ExitCode.FINISHED;
      }
      Memory.check(configuration, threads);
      configuration.warnings().forEach(messages::warn);
      return leave(directory, lock, takeUp(configuration, directory, lock, edits));
    }
  }

  @Override
  public void close() {
    stops.close();
  }

  private Leg.Ending takeUp(
      Configuration configuration, RunDirectory directory, WriterLock lock, Edits edits)
      throws IOException {
    var leg = new Leg(configuration, directory, lock, stops, messages);
    try (var field = Field.zeros(configuration.problem().grid())) {
      Optional<Simulation> restored = leg.restore(threads);
      if (restored.isEmpty()) {
        edits.requireSameBeginning();
      }
      try (var simulation = restored.orElseGet(() -> start(configuration, field))) {
        edits.accept(configuration);
        if (restored.isEmpty() && Files.exists(directory.series())) {
          messages.say(directory.path() + " has no usable checkpoint, so it begins again at t = 0");
        }
        return restored.isPresent() ? leg.resume(simulation, field) : leg.begin(simulation, field);
      }
    }
  }

  private Simulation start(Configuration configuration, Field field) {
    try {
      configuration.initial().fill(field);
      return Simulation.start(configuration.problem(), field, threads);
    } catch (IllegalArgumentException e) {
      throw new InputException("cannot start from this field: " + e.getMessage(), e);
    }
  }

  /** A run that died while writing its last files is not finished until they are whole. */
  private static boolean isFinished(RunDirectory directory, WriterLock lock, double endTime)
      throws IOException {
    return lock.writer().isEmpty()
        && Files.exists(directory.finalField())
        && Summary.read(directory.summary())
            .filter(summary -> summary.status() == RunState.FINISHED && summary.time() == endTime)
            .isPresent();
  }

  private int leave(RunDirectory directory, WriterLock lock, Leg.Ending ending) throws IOException {
    Summary summary = ending.summary();
    if (ending.recorded()) {
      writeReport(directory);
      lock.clearNote();
    } else {
      lock.noteFailure(summary.wallSeconds(), summary.error().orElseThrow());
    }
    String reached =
        "t = %s after %s and %s, with energy %s"
            .formatted(
                Units.number(summary.time(), 10),
                summary.steps() == 1 ? "1 step" : summary.steps() + " steps",
                Units.duration(Duration.ofMillis(Math.round(1000 * summary.wallSeconds()))),
                Units.number(summary.energy(), 10));
    if (summary.error().isPresent()) {
      messages.say("error: " + summary.error().get());
      messages.say("%s failed at %s; what it wrote is kept".formatted(directory.path(), reached));
      return ExitCode.FAILED;
    }
    if (summary.status() == RunState.STOPPED) {
      messages.result("stopped by %s at %s".formatted(stops.cause(), reached));
      messages.say("`spfc resume %s` continues it".formatted(directory.path()));
      return ExitCode.STOPPED;
    }
    messages.result("finished at %s; see %s".formatted(reached, directory.report()));
    return ExitCode.FINISHED;
  }

  /** The results stand without it, and {@code spfc report} can try again. */
  private void writeReport(RunDirectory directory) {
    try {
      Report.write(directory.path());
    } catch (IOException | RuntimeException e) {
      String cause = e instanceof IOException io ? Failures.describe(io) : e.toString();
      messages.warn("cannot write %s: %s".formatted(directory.report(), cause));
    }
  }
}
