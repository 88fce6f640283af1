package spfc.cli.run;

import java.io.IOException;
import java.util.Optional;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.config.Configuration;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesWriter;
import spfc.cli.directory.StepLog;
import spfc.engine.Simulation;
import spfc.engine.field.Grid;

/**
 * The rows of {@code series.csv}, {@code relaxation.csv} and {@code analysis.csv} that a run keeps
 * as it begins or resumes. Making this changes no file.
 *
 * @param restored whether the run goes on from a checkpoint
 * @param analyses empty if the run has no schedule for them
 */
record KeptTables(boolean restored, Opener log, Optional<AnalysisSeries> analyses) {
  /** Cuts a table back to what is kept, and goes on from there. */
  interface Opener {
    StepLog open() throws IOException;
  }

  /**
   * The rows up to a restored simulation's checkpoint, or none for a run from time 0.
   *
   * @throws InputException if one is damaged
   */
  static KeptTables of(
      Simulation simulation,
      boolean restored,
      Configuration configuration,
      RunDirectory directory,
      Messages messages)
      throws IOException {
    if (configuration.relaxation().isPresent()) {
      var log =
          new RelaxationLog(
              simulation, configuration.relaxation().get(), directory.relaxationSeries(), messages);
      return new KeptTables(restored, () -> log, Optional.empty());
    }
    double every = configuration.output().seriesEvery();
    Grid grid = configuration.problem().grid();
    SeriesWriter.Kept series =
        restored
            ? SeriesWriter.keptAt(simulation, directory.series(), every, messages::warn)
            : SeriesWriter.Kept.NOTHING;
    return new KeptTables(
        restored,
        () ->
            new SeriesWriter(
                directory.series(),
                every,
                SeriesRow.furtherColumns(configuration.problem()),
                series),
        configuration.analysis().isEmpty()
            ? Optional.empty()
            : Optional.of(
                restored
                    ? AnalysisSeries.upTo(simulation.time(), directory, grid)
                    : AnalysisSeries.empty(directory, grid)));
  }
}
