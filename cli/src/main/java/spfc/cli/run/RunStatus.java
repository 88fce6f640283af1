package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.Catalogue;
import spfc.cli.directory.Progress;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.Series;
import spfc.cli.directory.Summary;
import spfc.cli.directory.Writer;
import spfc.cli.directory.WriterLock;
import spfc.cli.snapshot.Snapshot;
import spfc.cli.snapshot.Snapshots;
import spfc.cli.support.InputException;
import spfc.engine.Checkpoints;

/**
 * Where a run stands, as any process can find it at any moment.
 *
 * @param state whether it runs, and if not, how it ended
 * @param progress how far it has come
 * @param endTime the time that it is to reach; NaN if its configuration cannot be read
 * @param snapshots the times of its snapshots, earliest first
 * @param checkpoints the names of its checkpoint files, newest first
 * @param writer the process that works on it, or that died doing so
 * @param error the cause, if it failed
 */
public record RunStatus(
    RunState state,
    Progress progress,
    double endTime,
    List<Double> snapshots,
    List<String> checkpoints,
    Optional<Writer> writer,
    Optional<String> error) {

  private static final Duration CATALOGUE_PATIENCE = Duration.ofSeconds(10);

  /** The status, from the catalogue if a live run on this machine has one. That takes seconds. */
  public static RunStatus of(RunDirectory directory) throws IOException {
    Optional<Catalogue.Contents> live = Optional.empty();
    var lock = WriterLock.inspect(directory);
    if (lock.held() && lock.writer().filter(Writer::isLocal).isPresent()) {
      live = readCatalogue(directory);
    }
    return assemble(directory, live);
  }

  /** The status from the files alone, where a live run is as far as the last row of its series. */
  public static RunStatus fromFiles(RunDirectory directory) throws IOException {
    return assemble(directory, Optional.empty());
  }

  /** What the catalogue is built from. */
  static Catalogue.Contents survey(RunDirectory directory, Progress progress) throws IOException {
    return new Catalogue.Contents(
        progress,
        Snapshots.list(directory.snapshots()).stream().map(Snapshot::time).toList(),
        Checkpoints.in(directory.checkpoints()).list().stream()
            .map(file -> String.valueOf(file.getFileName()))
            .toList());
  }

  private static RunStatus assemble(RunDirectory directory, Optional<Catalogue.Contents> live)
      throws IOException {
    var lock = WriterLock.inspect(directory);
    double endTime = endTime(directory);
    // A process at work, or dead at it, has gone past the summary of the one before.
    var summary =
        Summary.read(directory.summary()).filter(_ -> !lock.held() && lock.writer().isEmpty());
    RunState state =
        summary.map(ended -> ended.stateAgainst(endTime)).orElse(unended(directory, lock));
    Catalogue.Contents contents;
    if (live.isPresent() && lock.held()) {
      contents = live.get();
    } else if (summary.isPresent()) {
      contents = survey(directory, summary.get().progress());
    } else {
      contents = survey(directory, Series.progress(directory.series()));
    }
    return new RunStatus(
        state,
        contents.progress(),
        endTime,
        contents.snapshots(),
        contents.checkpoints(),
        lock.writer(),
        summary
            .flatMap(Summary::error)
            .or(() -> lock.writer().flatMap(Writer::error).filter(_ -> !lock.held())));
  }

  private static RunState unended(RunDirectory directory, WriterLock.State lock) {
    if (lock.held()) {
      return RunState.RUNNING;
    }
    if (lock.writer().flatMap(Writer::error).isPresent()) {
      return RunState.FAILED;
    }
    boolean begun = lock.writer().isPresent() || Files.exists(directory.series());
    return begun ? RunState.INTERRUPTED : RunState.PENDING;
  }

  private static double endTime(RunDirectory directory) {
    try {
      return ConfigurationLoader.load(directory.config()).problem().endTime();
    } catch (InputException _) {
      return Double.NaN;
    }
  }

  /** Reads on another thread, so that nothing in a damaged catalogue can hang or fail this one. */
  private static Optional<Catalogue.Contents> readCatalogue(RunDirectory directory) {
    if (!Files.isWritable(directory.catalogue()) || !Catalogue.isSupported()) {
      return Optional.empty();
    }
    var reading =
        new FutureTask<>(
            () -> {
              try (var catalogue = Catalogue.open(directory.catalogue())) {
                return catalogue.read();
              }
            });
    Thread.ofPlatform().daemon().name("spfc-catalogue").start(reading);
    try {
      return reading.get(CATALOGUE_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException _) {
      CataloguePublisher.discard(directory);
    } catch (TimeoutException _) {
      // The machine is only slow. An interrupt could break Chronicle for this JVM as it loads.
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
    return Optional.empty();
  }
}
