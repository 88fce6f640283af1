package spfc.cli.report;

import java.io.File;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunStatus;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesSample;
import spfc.cli.directory.Summary;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;

/**
 * What a run has left in its directory. Only the configuration must be sound: any other file that
 * cannot be read is noted as a fault, and the report goes on without it.
 */
final class RunFiles {
  private static final int SERIES_ROWS = 3000;

  private final RunDirectory directory;
  private final Configuration configuration;
  private final Optional<Summary> summary;
  private final List<SeriesRow> series;
  private final boolean relaxation;
  private final List<SavedField> fields;
  private final Set<String> faults = new LinkedHashSet<>();

  RunFiles(RunDirectory directory) throws IOException {
    this.directory = directory;
    configuration = ConfigurationLoader.load(directory.config());
    relaxation = directory.relaxation().isPresent();
    var status = RunStatus.of(directory);
    summary = status.summary();
    fields = SavedField.list(directory, status);
    series = attempt(() -> SeriesSample.read(directory.series(), SERIES_ROWS)).orElse(List.of());
  }

  /** Makes something from a file. */
  interface Reading<T> {
    T read() throws IOException;
  }

  /** The result of a reading, or nothing and one more fault. */
  <T> Optional<T> attempt(Reading<T> reading) {
    try {
      return Optional.of(reading.read());
    } catch (IOException failure) {
      faults.add(Failures.describe(failure));
    } catch (InputException failure) {
      faults.add(String.valueOf(failure.getMessage()));
    }
    return Optional.empty();
  }

  /** A message without the directory's own path, which is not for a colleague's eyes. */
  String withoutPath(String message) {
    String prefix = directory.path() + File.separator;
    return message
        .replace(directory.path().toAbsolutePath() + File.separator, "")
        .replace(prefix, "");
  }

  /** Whether the directory is that of a relaxation, which has no time. */
  boolean isRelaxation() {
    return relaxation;
  }

  /** What a title says of a time. */
  String when(double time) {
    return relaxation ? "" : " at t = " + Units.number(time, 7);
  }

  RunDirectory directory() {
    return directory;
  }

  Configuration configuration() {
    return configuration;
  }

  Grid grid() {
    return configuration.problem().grid();
  }

  /** Empty while the run goes on, and after a kill. */
  Optional<Summary> summary() {
    return summary;
  }

  List<SeriesRow> series() {
    return series;
  }

  List<SavedField> fields() {
    return fields;
  }

  List<String> faults() {
    return List.copyOf(faults);
  }
}
