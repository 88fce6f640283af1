package spfc.cli.sweep;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spfc.cli.analysis.Measurement;
import spfc.cli.directory.SeriesRow;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.cli.sweep.CaseCurves.Loading;
import spfc.engine.field.Component;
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
          label(each),
          each.series(),
          SeriesRow::time,
          row -> boxesDiffer ? each.energyDensity(row) : row.energy());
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
    String quantity = boxesDiffer ? "energy density" : "energy";
    ToDoubleFunction<CaseCurves> energy =
        each -> boxesDiffer ? each.energyDensity() : each.result().progress().energy();
    return axes(finished)
        .map(key -> against(key, key, value(key), "Last " + quantity, energy, finished))
        .toList();
  }

  /**
   * The stress against the strain of each case that ramps one, and its figures against each key.
   */
  List<Html> underLoad() {
    Chart curves =
        Chart.against("strain", "Stress against strain")
            .note("The component that each case first ramps.");
    for (CaseCurves each : drawn()) {
      Component part = each.loading().map(Loading::component).orElse(Component.XX);
      double from = each.ofLoading(Loading::from);
      curves.curve(
          label(each),
          each.series().stream().filter(row -> row.time() >= from).toList(),
          row -> row.strain(part),
          row -> row.stress(part));
    }
    var charts = new ArrayList<>(List.of(curves.html()));
    addFigure(charts, "Flow stress", Loading::flowStress);
    addFigure(charts, "Peak stress", Loading::peakStress);
    return charts;
  }

  /** Where a key sets the number of grains, the figure is drawn against their measured size. */
  private void addFigure(List<Html> charts, String title, ToDoubleFunction<Loading> figure) {
    ToDoubleFunction<CaseCurves> y = each -> each.ofLoading(figure);
    ToDoubleFunction<CaseCurves> size = each -> each.ofLoading(Loading::grainSize);
    var known = cases.stream().filter(each -> Double.isFinite(y.applyAsDouble(each))).toList();
    boolean sized = known.stream().mapToDouble(size).allMatch(Double::isFinite);
    axes(known)
        .filter(key -> !key.endsWith(".seed"))
        .map(
            key ->
                sized && key.endsWith(".grains")
                    ? against(key, "grain size", size, title, y, known)
                    : against(key, key, value(key), title, y, known))
        .forEach(charts::add);
  }

  private Stream<String> axes(List<CaseCurves> shown) {
    return keys.stream().filter(key -> isAxis(key, shown));
  }

  private static ToDoubleFunction<CaseCurves> value(String key) {
    return each -> Double.parseDouble(each.subject().value(key));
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

  /** A chart of one figure of each case. Each curve joins cases that differ only in {@code key}. */
  private Html against(
      String key,
      String xLabel,
      ToDoubleFunction<CaseCurves> x,
      String title,
      ToDoubleFunction<CaseCurves> y,
      List<CaseCurves> finished) {
    String quantity = title.replace("Last ", "").toLowerCase(Locale.ROOT);
    List<String> others = keys.stream().filter(other -> !other.equals(key)).toList();
    Chart chart = Chart.against(xLabel, title + " against " + xLabel).note("Finished cases");
    var curves = new LinkedHashMap<String, List<CaseCurves>>();
    for (CaseCurves each : finished) {
      curves.computeIfAbsent(each.subject().shortLabel(others), _ -> new ArrayList<>()).add(each);
    }

    curves.values().forEach(curve -> curve.sort(comparingDouble(x)));
    curves.forEach((label, curve) -> chart.curve(label.isEmpty() ? quantity : label, curve, x, y));
    return chart.html();
  }

  private static boolean isAxis(String key, List<CaseCurves> finished) {
    var values = finished.stream().map(each -> each.subject().value(key)).distinct().toList();
    return values.size() > 1 && values.stream().allMatch(NUMBER.asMatchPredicate());
  }

  private String label(CaseCurves each) {
    return each.subject().shortLabel(keys);
  }
}
