package spfc.cli.sweep;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.analysis.Measurement;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesSample;
import spfc.cli.support.Failures;
import spfc.engine.field.Grid;

/** What a comparison shows of a case. A file that cannot be read contributes nothing. */
record CaseCurves(
    Result result, Optional<Grid> grid, List<SeriesRow> series, List<Measurement> measurements) {

  /** Keeps about {@code rows} rows of each curve. */
  static CaseCurves of(Result result, int rows) {
    RunDirectory directory = result.subject().directory();
    return new CaseCurves(
        result,
        attempt(() -> ConfigurationLoader.load(directory.config()).problem().grid()),
        attempt(() -> thin(SeriesSample.read(directory.series(), rows), rows)).orElse(List.of()),
        attempt(() -> thin(AnalysisSeries.read(directory.path()), rows)).orElse(List.of()));
  }

  Case subject() {
    return result.subject();
  }

  Optional<Measurement> lastMeasurement() {
    return measurements.reversed().stream().findFirst();
  }

  /** Whether its measurements include grains and dislocations. */
  boolean isPlanar() {
    return lastMeasurement().filter(Measurement::planar).isPresent();
  }

  /** Whether grains were looked for in its last measurement. */
  boolean hasGrains() {
    return lastMeasurement().filter(Measurement::hasGrains).isPresent();
  }

  /** The last energy over the box's volume, or NaN if either is unknown. */
  double energyDensity() {
    return result.progress().energy() / volume();
  }

  double volume() {
    return grid.map(Grid::volume).orElse(Double.NaN);
  }

  /** Every few rows, and the last. */
  private static <T> List<T> thin(List<T> all, int rows) {
    int stride = Math.max(1, all.size() / rows);
    return IntStream.range(0, all.size())
        .filter(index -> index % stride == 0 || index == all.size() - 1)
        .mapToObj(all::get)
        .toList();
  }

  private static <T> Optional<T> attempt(IOSupplier<T> reading) {
    return Failures.attempt(reading, _ -> {});
  }
}
