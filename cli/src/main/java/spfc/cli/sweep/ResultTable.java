package spfc.cli.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import spfc.cli.analysis.Measurement;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.Summary;
import spfc.cli.support.Csv;
import spfc.cli.support.Names;
import spfc.cli.sweep.CaseCurves.Loading;
import spfc.engine.field.Component;

/** {@code sweep.csv}: a row for each case, in which what is not known is an empty cell. */
final class ResultTable {
  private ResultTable() {}

  static String csv(List<String> keys, List<CaseCurves> cases) {
    var text = new StringBuilder();
    boolean loads =
        cases.stream()
            .flatMap(each -> each.series().stream())
            .anyMatch(row -> !Double.isNaN(row.stress(Component.XX)));
    for (CaseCurves each : cases) {
      Map<String, Optional<?>> results = results(each);
      if (loads) {
        addLoading(each, results);
      }
      if (text.isEmpty()) {
        text.append(line("case", keys.stream(), results.keySet().stream()));
      }
      text.append(
          line(
              each.subject().name(),
              keys.stream().map(each.subject()::value),
              results.values().stream().map(ResultTable::cell)));
    }
    return text.toString();
  }

  private static String line(String name, Stream<?> parameters, Stream<?> results) {
    return Csv.line(Stream.concat(Stream.of(name), Stream.concat(parameters, results)).toList());
  }

  /** The results by column. New columns go at the end, where they disturb no user's script. */
  private static Map<String, Optional<?>> results(CaseCurves each) {
    Result result = each.result();
    Optional<Summary> summary = result.summary();
    Optional<Measurement> last = each.lastMeasurement();
    var row = new LinkedHashMap<String, Optional<?>>();
    Consumer<String> measured = column -> row.put(column, last.flatMap(it -> it.cell(column)));

    row.put("status", Optional.of(result.status()));
    row.put("time", Optional.of(result.progress().time()));
    row.put("steps", Optional.of(result.progress().steps()));
    row.put("energy", Optional.of(result.progress().energy()));
    row.put("mass", summary.map(Summary::mass));
    row.put("evaluations", summary.map(Summary::evaluations));
    row.put("wall_seconds", summary.map(Summary::wallSeconds));
    row.put("analysis_time", last.map(Measurement::time));
    List.of("atoms", "wave_number", "grains", "mean_grain_area").forEach(measured);
    List.of("boundary_length", "dislocations", "psi4", "psi6").forEach(measured);
    row.put("error", result.error());
    row.put("phase", last.flatMap(Measurement::phase).map(Names::of));
    row.put("energy_density", Optional.of(each.energyDensity()));
    row.put("chemical_potential", summary.flatMap(Summary::chemicalPotential));
    for (String axes : List.of("xx", "yy", "zz", "xy", "xz", "yz")) {
      row.put("stress_" + axes, stress(summary, axes.charAt(0) - 'x', axes.charAt(1) - 'x'));
    }
    List.of("mean_grain_volume", "ordered_fraction").forEach(measured);
    row.put("lattice", last.flatMap(Measurement::lattice).map(Names::of));
    return row;
  }

  private static void addLoading(CaseCurves each, Map<String, Optional<?>> row) {
    Optional<SeriesRow> last = each.series().reversed().stream().findFirst();
    for (Component part : Component.values()) {
      row.put("strain_" + part, last.map(end -> end.value("strain_" + part)));
    }
    row.put("modulus", each.loading().map(Loading::modulus));
    row.put("peak_stress", each.loading().map(Loading::peakStress));
    row.put("peak_strain", each.loading().map(Loading::peakStrain));
    row.put("flow_stress", each.loading().map(Loading::flowStress));
    row.put("grain_size", each.loading().map(Loading::grainSize));
  }

  private static Optional<Double> stress(Optional<Summary> summary, int first, int second) {
    return summary
        .flatMap(Summary::stress)
        .filter(rows -> first < rows.size() && second < rows.get(first).size())
        .map(rows -> rows.get(first).get(second));
  }

  private static Object cell(Optional<?> value) {
    return value.isEmpty() || value.get().equals(Double.NaN) ? "" : value.get();
  }
}
