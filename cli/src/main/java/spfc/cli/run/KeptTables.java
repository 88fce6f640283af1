package spfc.cli.run;

import java.io.IOException;
import java.util.Optional;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.config.Configuration;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.SeriesWriter;
import spfc.engine.Simulation;

/**
 * What a run keeps of its two growing tables. Finding that changes no file.
 *
 * @param restored whether the run goes on from a checkpoint
 * @param analyses empty if the run has no schedule for them
 */
record KeptTables(boolean restored, SeriesWriter.Kept series, Optional<AnalysisSeries> analyses) {
  /** For a run from time 0. */
  static KeptTables nothing(Configuration configuration, RunDirectory directory) {
    return new KeptTables(
        false,
        SeriesWriter.Kept.NOTHING,
        configuration.analysis().isEmpty()
            ? Optional.empty()
            : Optional.of(AnalysisSeries.empty(directory, configuration.problem().grid())));
  }

  /**
   * The rows up to a checkpoint.
   *
   * @throws InputException if one is damaged
   */
  static KeptTables at(
      Simulation restored, Configuration configuration, RunDirectory directory, Messages messages)
      throws IOException {
    return new KeptTables(
        true,
        SeriesWriter.keptAt(
            restored, directory.series(), configuration.output().seriesEvery(), messages::warn),
        configuration.analysis().isEmpty()
            ? Optional.empty()
            : Optional.of(
                AnalysisSeries.upTo(restored.time(), directory, configuration.problem().grid())));
  }
}
