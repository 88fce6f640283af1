package spfc.cli.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import spfc.cli.analysis.Measurement;
import spfc.cli.directory.Summary;
import spfc.cli.support.Csv;
import spfc.cli.support.Names;

/** {@code sweep.csv}: a row for each case, in which what is not known is an empty cell. */
final class ResultTable {
  private static final List<Column> RESULTS =
      List.of(
          known("status", row -> row.result().status()),
          known("time", row -> row.result().progress().time()),
          known("steps", row -> row.result().progress().steps()),
          known("energy", row -> row.result().progress().energy()),
          summarised("mass", Summary::mass),
          summarised("evaluations", Summary::evaluations),
          summarised("wall_seconds", Summary::wallSeconds),
          measured("analysis_time", Measurement::time),
          measured("atoms", Measurement::atoms),
          measured("wave_number", Measurement::waveNumber),
          new Column(
              "grains",
              row -> row.lastMeasurement().filter(Measurement::hasGrains).map(Measurement::grains)),
          planar("mean_grain_area", Measurement::meanGrainArea),
          planar("boundary_length", Measurement::boundaryLength),
          planar("dislocations", Measurement::dislocations),
          planar("psi4", Measurement::psi4),
          planar("psi6", Measurement::psi6),
          new Column("error", row -> row.result().error()),
          new Column(
              "phase", row -> row.lastMeasurement().flatMap(Measurement::phase).map(Names::of)),
          new Column(
              "energy_density",
              row -> row.grid().map(grid -> row.result().progress().energy() / grid.volume())),
          new Column(
              "chemical_potential",
              row -> row.result().summary().flatMap(Summary::chemicalPotential)),
          stress(0, 0),
          stress(1, 1),
          stress(2, 2),
          stress(0, 1),
          stress(0, 2),
          stress(1, 2),
          solid("mean_grain_volume", Measurement.Solid::meanGrainVolume),
          solid("ordered_fraction", Measurement.Solid::orderedFraction),
          new Column(
              "lattice",
              row -> row.lastMeasurement().flatMap(Measurement::lattice).map(Names::of)));

  private record Column(String name, Function<CaseCurves, Optional<?>> value) {
    Object cell(CaseCurves row) {
      Optional<?> cell = value.apply(row);
      return cell.isEmpty() || cell.get().equals(Double.NaN) ? "" : cell.get();
    }
  }

  private ResultTable() {}

  static String csv(List<String> keys, List<CaseCurves> rows) {
    var columns = new ArrayList<>(List.of(known("case", row -> row.subject().name())));
    keys.forEach(key -> columns.add(known(key, row -> row.subject().value(key))));
    columns.addAll(RESULTS);
    var text = new StringBuilder(Csv.line(columns.stream().map(Column::name).toList()));
    for (CaseCurves row : rows) {
      text.append(Csv.line(columns.stream().map(column -> column.cell(row)).toList()));
    }
    return text.toString();
  }

  private static Column known(String name, Function<CaseCurves, Object> value) {
    return new Column(name, row -> Optional.of(value.apply(row)));
  }

  private static Column summarised(String name, Function<Summary, Object> value) {
    return new Column(name, row -> row.result().summary().map(value));
  }

  private static Column stress(int first, int second) {
    return new Column(
        "stress_" + "xyz".charAt(first) + "xyz".charAt(second),
        row ->
            row.result()
                .summary()
                .flatMap(Summary::stress)
                .filter(rows -> first < rows.size() && second < rows.get(first).size())
                .map(rows -> rows.get(first).get(second)));
  }

  private static Column measured(String name, Function<Measurement, Object> value) {
    return new Column(name, row -> row.lastMeasurement().map(value));
  }

  private static Column solid(String name, Function<Measurement.Solid, Object> value) {
    return new Column(name, row -> row.lastMeasurement().flatMap(Measurement::solid).map(value));
  }

  private static Column planar(String name, Function<Measurement, Object> value) {
    return new Column(name, row -> row.lastMeasurement().filter(_ -> row.isPlanar()).map(value));
  }
}
