package spfc.cli.report;

import java.io.File;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOSupplier;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunStatus;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesSample;
import spfc.cli.directory.Summary;
import spfc.cli.page.Viewer.Frame;
import spfc.cli.snapshot.Snapshot;
import spfc.cli.snapshot.Snapshots;
import spfc.cli.support.Failures;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;
import spfc.engine.problem.Problem;

/**
 * What a run has left in its directory. Only the configuration must be sound: any other file that
 * cannot be read is noted as a fault, and the report goes on without it.
 *
 * @param summary empty while the run goes on, and after a kill
 * @param isRelaxation whether the directory is that of a relaxation, which has no time
 * @param fields the best file of the field at each saved time
 * @param faults why files could not be read, so far
 */
record RunFiles(
    RunDirectory directory,
    Configuration configuration,
    Optional<Summary> summary,
    boolean isRelaxation,
    List<Snapshot> fields,
    List<SeriesRow> series,
    Set<String> faults) {

  static RunFiles read(RunDirectory directory) throws IOException {
    Configuration configuration = ConfigurationLoader.load(directory.config());
    var status = RunStatus.of(directory);
    var faults = new LinkedHashSet<String>();
    return new RunFiles(
        directory,
        configuration,
        status.summary(),
        directory.relaxation().isPresent(),
        Snapshots.withFinalField(directory, status).stream().map(Snapshot::inBestFormat).toList(),
        Failures.attempt(
                () -> SeriesSample.read(directory.series(), SeriesSample.REPORT_ROWS), faults::add)
            .orElse(List.of()),
        faults);
  }

  /** The result of reading a file; or if that fails, nothing, and the fault is noted. */
  <T> Optional<T> attempt(IOSupplier<T> reading) {
    return Failures.attempt(reading, faults::add);
  }

  /** Removes the directory's path from a message, since a report may be shared with others. */
  String withoutPath(String message) {
    String prefix = directory.path() + File.separator;
    return message
        .replace(directory.path().toAbsolutePath() + File.separator, "")
        .replace(prefix, "");
  }

  /** The words that add a time to a title, which a relaxation does without. */
  String when(double time) {
    return isRelaxation ? "" : " at t = " + Units.number(time, 7);
  }

  /**
   * The words that add the time of a lone frame to a title. Several frames have a slider instead.
   */
  String when(List<Frame> frames) {
    return frames.size() > 1 ? "" : when(frames.getFirst().time());
  }

  Problem problem() {
    return configuration.problem();
  }

  /** The grid in its first box. */
  Grid grid() {
    return configuration.problem().grid();
  }
}
