package spfc.cli.directory;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.support.InputException;

/**
 * Where a run stands, as any process can find it from the files at any moment.
 *
 * @param state whether it runs, and if not, how it ended
 * @param progress how far it has come
 * @param endTime the time that it is to reach; 0 for a relaxation, and NaN if its configuration
 *     cannot be read
 * @param summary how it last ended, unless it has taken steps since
 * @param finalTime the time of the field in {@code final.npy}, if that is the run's last
 * @param writer the process that works on it, or that died doing so
 * @param error the cause, if it failed
 */
public record RunStatus(
    RunState state,
    Progress progress,
    double endTime,
    Optional<Summary> summary,
    Optional<Double> finalTime,
    Optional<Writer> writer,
    Optional<String> error) {
  /** The status of a run that another process may be working on. */
  public static RunStatus of(RunDirectory directory) throws IOException {
    return of(directory, WriterLock.inspect(directory));
  }

  /** The status in which the holder of the lock found the run. */
  public static RunStatus before(WriterLock lock, RunDirectory directory) throws IOException {
    return of(directory, new WriterLock.State(false, lock.writer()));
  }

  private static RunStatus of(RunDirectory directory, WriterLock.State lock) throws IOException {
    double endTime = endTime(directory);
    long lastStep = lastStep(directory);
    Optional<Summary> summary =
        Summary.read(directory.summary()).filter(ended -> ended.steps() >= lastStep);
    // A summary counts only if no process is at work or died at work, since the files that go with
    // it may be missing otherwise.
    Optional<Summary> atRest = summary.filter(_ -> !lock.held() && lock.writer().isEmpty());
    Optional<String> noted = lock.writer().flatMap(Writer::error).filter(_ -> !lock.held());
    return new RunStatus(
        atRest.map(ended -> ended.stateAgainst(endTime)).orElse(unended(directory, lock)),
        atRest.isPresent() ? atRest.get().progress() : Series.progress(directory.series()),
        endTime,
        summary,
        summary.filter(ended -> hasFinalField(directory, ended)).map(Summary::time),
        lock.writer(),
        atRest.flatMap(Summary::error).or(() -> noted));
  }

  /** Whether it ended in order at its end time, and still has its last field. */
  public boolean isFinished() {
    return state == RunState.FINISHED && finalTime.isPresent();
  }

  private static RunState unended(RunDirectory directory, WriterLock.State lock) {
    if (lock.held()) {
      return RunState.RUNNING;
    }
    if (lock.writer().flatMap(Writer::error).isPresent()) {
      return RunState.FAILED;
    }
    boolean begun =
        lock.writer().isPresent()
            || Files.exists(directory.series())
            || Files.exists(directory.relaxationSeries());
    return begun ? RunState.INTERRUPTED : RunState.PENDING;
  }

  /**
   * Whether {@code final.npy} is the field that the summary describes. If the run failed while
   * writing it, the file is still from an earlier stop.
   */
  private static boolean hasFinalField(RunDirectory directory, Summary summary) {
    File field = directory.finalField().toFile();
    return field.exists()
        && (summary.status() != RunState.FAILED
            || field.lastModified() >= directory.series().toFile().lastModified());
  }

  private static double endTime(RunDirectory directory) {
    if (directory.relaxation().isPresent()) {
      return 0;
    }
    try {
      return ConfigurationLoader.load(directory.config()).problem().endTime();
    } catch (InputException _) {
      return Double.NaN;
    }
  }

  private static long lastStep(RunDirectory directory) throws IOException {
    try {
      List<SeriesRow> rows = SeriesSample.read(directory.series(), 2);
      return rows.isEmpty() ? 0 : rows.getLast().step();
    } catch (InputException damaged) {
      return 0;
    }
  }
}
