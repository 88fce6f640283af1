package spfc.cli.directory;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import spfc.cli.support.InputException;

/**
 * Tells the summary and {@code final.npy} of a run at rest from those that a resume left behind.
 */
public final class LastResults {
  private LastResults() {}

  /** The summary, unless the series has since gone past it. */
  public static Optional<Summary> summary(RunDirectory directory) throws IOException {
    long lastStep = lastStep(directory);
    return Summary.read(directory.summary()).filter(summary -> summary.steps() >= lastStep);
  }

  /** The time of the field in {@code final.npy}, if that is the run's last. */
  public static Optional<Double> finalTime(RunDirectory directory) throws IOException {
    return summary(directory)
        .filter(_ -> Files.exists(directory.finalField()))
        .filter(summary -> summary.status() != RunState.FAILED || isFinalFieldFresh(directory))
        .map(Summary::time);
  }

  /** The failure may have been in writing it, which leaves the field of an earlier stop. */
  private static boolean isFinalFieldFresh(RunDirectory directory) {
    return directory.finalField().toFile().lastModified()
        >= directory.series().toFile().lastModified();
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
