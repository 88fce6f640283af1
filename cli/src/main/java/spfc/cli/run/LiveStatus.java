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
import spfc.cli.directory.Catalogue;
import spfc.cli.directory.Progress;
import spfc.cli.directory.RelaxationRow;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.RunStatus;
import spfc.cli.directory.Writer;
import spfc.cli.directory.WriterLock;
import spfc.cli.snapshot.Snapshot;
import spfc.cli.snapshot.Snapshots;
import spfc.engine.Checkpoints;

/**
 * What {@code spfc status} shows: a run's status, with the catalogue's fresher progress if there is
 * one. The components are the members of its JSON.
 *
 * @param snapshots the times of the snapshots, earliest first
 * @param checkpoints the names of the checkpoint files, newest first
 * @param host where the process is that works on the run, or that died doing so
 * @param relaxation the last row that a relaxation has written
 */
public record LiveStatus(
    RunState status,
    Optional<String> error,
    double time,
    double endTime,
    long steps,
    double energy,
    double secondsLeft,
    List<Double> snapshots,
    List<String> checkpoints,
    Optional<String> host,
    Optional<Long> pid,
    Optional<RelaxationRow> relaxation) {
  private static final Duration CATALOGUE_PATIENCE = Duration.ofSeconds(10);

  /**
   * The status of a run. This takes seconds if the run is live on this machine and has a catalogue.
   */
  public static LiveStatus of(RunDirectory directory) throws IOException {
    var lock = WriterLock.inspect(directory);
    Optional<Catalogue.Contents> live =
        lock.held() && lock.writer().filter(Writer::isLocal).isPresent()
            ? readCatalogue(directory)
            : Optional.empty();
    var run = RunStatus.of(directory);
    var contents =
        live.isPresent() && run.state() == RunState.RUNNING
            ? live.get()
            : survey(directory, run.progress());
    Progress now = contents.progress();
    return new LiveStatus(
        run.state(),
        run.error(),
        now.time(),
        run.endTime(),
        now.steps(),
        now.energy(),
        now.secondsLeft(),
        contents.snapshots(),
        contents.checkpoints(),
        run.writer().map(Writer::host),
        run.writer().map(Writer::pid),
        RelaxationRow.read(directory.relaxationSeries()).reversed().stream().findFirst());
  }

  /** Lists a run's snapshots and checkpoints from its files, as the catalogue holds them. */
  static Catalogue.Contents survey(RunDirectory directory, Progress progress) throws IOException {
    return new Catalogue.Contents(
        progress,
        Snapshots.list(directory.snapshots()).stream().map(Snapshot::time).toList(),
        Checkpoints.in(directory.checkpoints()).list().stream()
            .map(file -> String.valueOf(file.getFileName()))
            .toList());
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
