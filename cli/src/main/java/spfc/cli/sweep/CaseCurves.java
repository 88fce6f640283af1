package spfc.cli.sweep;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.analysis.Measurement;
import spfc.cli.analysis.StressCurve;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesSample;
import spfc.cli.support.Failures;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.problem.Problem;

/**
 * What a comparison shows of a case. A file that cannot be read contributes nothing.
 *
 * @param grid the grid in its first box
 * @param loading empty unless the case ramps a strain
 */
record CaseCurves(
    Result result,
    Optional<Grid> grid,
    List<SeriesRow> series,
    List<Measurement> measurements,
    Optional<Loading> loading) {

  /**
   * The figures of a {@link StressCurve}, each NaN where it has none.
   *
   * @param grainSize that of the last analysis before the ramp
   */
  record Loading(
      Component component,
      double from,
      double modulus,
      double peakStress,
      double peakStrain,
      double flowStress,
      double grainSize) {
    static Loading of(StressCurve curve, List<Measurement> measurements) {
      Optional<SeriesRow> peak = curve.peak();
      return new Loading(
          curve.component(),
          curve.from(),
          curve.modulus().value(),
          peak.map(curve::stress).orElse(Double.NaN),
          peak.map(curve::strain).orElse(Double.NaN),
          curve.flowStress().value(),
          measurements.reversed().stream()
              .filter(row -> row.time() <= curve.from())
              .mapToDouble(Measurement.ifCountable(Measurement::grainSize))
              .findFirst()
              .orElse(Double.NaN));
    }
  }

  /** Keeps about {@code rows} rows of each curve. */
  static CaseCurves of(Result result, int rows) {
    RunDirectory directory = result.subject().directory();
    Optional<Problem> problem =
        attempt(() -> ConfigurationLoader.load(directory.config()).problem());
    List<Measurement> measured =
        attempt(() -> AnalysisSeries.read(directory.path())).orElse(List.of());
    Optional<StressCurve> curve =
        problem
            .filter(Problem::loads)
            .flatMap(
                loaded ->
                    attempt(() -> SeriesSample.read(directory.series(), SeriesSample.REPORT_ROWS))
                        .flatMap(series -> StressCurve.of(loaded, series)));
    return new CaseCurves(
        result,
        problem.map(Problem::grid),
        attempt(() -> thin(SeriesSample.read(directory.series(), rows), rows)).orElse(List.of()),
        thin(measured, rows),
        curve.map(found -> Loading.of(found, measured)));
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
    return result.progress().energy()
        / volume()
        / (series.isEmpty() ? 1 : series.getLast().dilation());
  }

  /** A row's energy over the volume that the box then had. */
  double energyDensity(SeriesRow row) {
    return row.energy() / volume() / row.dilation();
  }

  /** One of the figures of its loading, or NaN. */
  double ofLoading(ToDoubleFunction<Loading> figure) {
    return loading.map(figure::applyAsDouble).orElse(Double.NaN);
  }

  private double volume() {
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
