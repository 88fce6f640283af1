package spfc.cli.sweep;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import spfc.cli.analysis.Measurement;
import spfc.cli.directory.SeriesRow;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.engine.field.Grid;

/** The curves of a sweep: every case over time, and the last energy against each varied number. */
record ComparisonCharts(List<String> keys, List<CaseCurves> cases, boolean boxesDiffer) {
  private static final int MOST_CURVES = 200;

  private static final Pattern NUMBER = Pattern.compile(Variation.NUMBER);

  ComparisonCharts(List<String> keys, List<CaseCurves> cases) {
    this(
        keys,
        cases,
        cases.stream().flatMap(each -> each.grid().stream()).map(Grid::volume).distinct().count()
            > 1);
  }

  List<Html> overTime() {
    String divided = "The boxes differ, so their energies are divided by their volumes. ";
    Chart energy = boxesDiffer ? overTime("Energy density", divided) : overTime("Energy", "");
    for (CaseCurves each : drawn()) {
      energy.curve(
          label(each), each.series(), SeriesRow::time, row -> row.energy() / divisor(each));
    }
    if (drawn().stream().noneMatch(CaseCurves::hasGrains)) {
      return List.of(energy.html());
    }
    Html dislocations =
        cases.stream().anyMatch(CaseCurves::isPlanar)
            ? measured("Dislocations", row -> row.planar() ? row.dislocations() : Double.NaN)
            : Html.EMPTY;
    return List.of(
        energy.html(),
        Html.element("div.columns", measured("Grains", Measurement::grains), dislocations));
  }

  private List<CaseCurves> drawn() {
    return cases.subList(0, Math.min(MOST_CURVES, cases.size()));
  }

  List<Html> atTheEnd() {
    var finished = cases.stream().filter(each -> each.result().isFinished()).toList();
    return keys.stream()
        .filter(key -> isAxis(key, finished))
        .map(key -> energyAgainst(key, finished))
        .toList();
  }

  /**
   * A chart of one measured value. Every case has a curve, if only an empty one, so that it keeps
   * its colour across charts.
   */
  private Html measured(String title, ToDoubleFunction<Measurement> value) {
    Chart chart =
        overTime(title, "Left out while a crystal is too disordered to count. ").fromZero();
    for (CaseCurves each : drawn()) {
      chart.curve(
          label(each), each.measurements(), Measurement::time, Measurement.ifCountable(value));
    }
    return chart.html();
  }

  private Chart overTime(String title, String note) {
    return Chart.overTime(title)
        .note(note + (cases.size() > MOST_CURVES ? "The first " + MOST_CURVES + " cases." : ""));
  }

  /**
   * A chart of the last energy against a key. Each curve joins cases that differ only in that key.
   */
  private Html energyAgainst(String key, List<CaseCurves> finished) {
    String quantity = boxesDiffer() ? "energy density" : "energy";
    List<String> others = keys.stream().filter(other -> !other.equals(key)).toList();
    ToDoubleFunction<CaseCurves> x = each -> Double.parseDouble(each.subject().value(key));
    Chart chart = Chart.against(key, "Last " + quantity + " against " + key).note("Finished cases");
    var curves = new LinkedHashMap<String, List<CaseCurves>>();
    for (CaseCurves each : finished) {
      curves.computeIfAbsent(each.subject().shortLabel(others), _ -> new ArrayList<>()).add(each);
    }
    ToDoubleFunction<CaseCurves> y = each -> each.result().progress().energy() / divisor(each);
    curves.values().forEach(curve -> curve.sort(comparingDouble(x)));
    curves.forEach((label, curve) -> chart.curve(label.isEmpty() ? quantity : label, curve, x, y));
    return chart.html();
  }

  private double divisor(CaseCurves each) {
    return boxesDiffer ? each.volume() : 1;
  }

  private static boolean isAxis(String key, List<CaseCurves> finished) {
    var values = finished.stream().map(each -> each.subject().value(key)).distinct().toList();
    return values.size() > 1 && values.stream().allMatch(NUMBER.asMatchPredicate());
  }

  private String label(CaseCurves each) {
    return each.subject().shortLabel(keys);
  }
}
