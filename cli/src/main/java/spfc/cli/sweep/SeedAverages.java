package spfc.cli.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import spfc.cli.analysis.Measurement;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.cli.support.Units;

/** The mean and the standard deviation over the finished cases that differ in their seeds alone. */
final class SeedAverages {
  private static final int MOST_GROUPS = 60;

  /** A value at a time. */
  private record Sample(double time, double value) {}

  /** The mean and the sample standard deviation at a time; both are NaN if any value is. */
  private record Average(double time, double mean, double deviation) {
    static Average of(double time, double[] values) {
      double mean = DoubleStream.of(values).average().orElseThrow();
      double squares = DoubleStream.of(values).map(value -> (value - mean) * (value - mean)).sum();
      return new Average(time, mean, Math.sqrt(squares / (values.length - 1)));
    }

    @Override
    public String toString() {
      double aboveRoundOff = deviation < 1e-13 * Math.abs(mean) ? 0 : deviation;
      return Double.isNaN(mean)
          ? ""
          : Units.number(mean, 6) + " ± " + Units.number(aboveRoundOff, 2);
    }
  }

  private final Map<String, List<CaseCurves>> groups;

  SeedAverages(List<String> keys, List<CaseCurves> cases) {
    List<String> others = keys.stream().filter(key -> !key.endsWith(".seed")).toList();
    groups = new LinkedHashMap<>();
    for (CaseCurves each : cases) {
      if (each.result().isFinished() && each.grid().isPresent()) {
        String label = others.isEmpty() ? "all seeds" : each.subject().shortLabel(others);
        groups.computeIfAbsent(label, _ -> new ArrayList<>()).add(each);
      }
    }
    groups.values().removeIf(group -> group.size() < 2);
  }

  /** The section, or nothing if no two cases differ in their seeds alone. */
  Html html() {
    if (groups.isEmpty()) {
      return Html.EMPTY;
    }
    Function<CaseCurves, List<Sample>> density =
        each ->
            each.series().stream()
                .map(row -> new Sample(row.time(), each.energyDensity(row)))
                .toList();
    Function<CaseCurves, List<Sample>> grains = measured(Measurement::grains);
    Function<CaseCurves, List<Sample>> size = measured(Measurement::grainSize);
    boolean analysed =
        groups.values().stream().flatMap(List::stream).anyMatch(CaseCurves::hasGrains);
    var rows = new ArrayList<List<Object>>();
    groups.forEach(
        (label, group) ->
            rows.add(
                List.of(
                    label,
                    group.size(),
                    last(group, density),
                    last(group, grains),
                    last(group, size))));
    return Html.element(
        "section",
        Html.element("h2", "Averaged over seeds"),
        Html.element(
            "div.columns",
            chart("Mean energy density", density).html(),
            analysed ? chart("Mean grain size", size).logLog().html() : Html.EMPTY),
        Html.element(
            "p.note", "The last values of the finished cases, ± their standard deviation."),
        groups.values().stream().allMatch(group -> last(group, density).deviation == 0)
            ? Html.element(
                "p.notice",
                "The seeds made no difference. A polycrystal that names a seed of its own does not follow initial.seed.")
            : Html.EMPTY,
        Html.table(List.of("cases", "seeds", "energy density", "grains", "grain size"), rows));
  }

  private Chart chart(String title, Function<CaseCurves, List<Sample>> quantity) {
    String cut = groups.size() > MOST_GROUPS ? " The first " + MOST_GROUPS + " groups." : "";
    Chart chart =
        Chart.overTime(title).note("The band is one standard deviation to either side." + cut);
    for (var group : groups.entrySet().stream().limit(MOST_GROUPS).toList()) {
      List<List<Sample>> curves = group.getValue().stream().map(quantity).toList();
      var averages = new ArrayList<Average>();
      for (Sample sample : curves.getFirst()) {
        double[] values = curves.stream().mapToDouble(curve -> at(curve, sample.time)).toArray();
        averages.add(Average.of(sample.time, values));
      }
      chart.curve(group.getKey(), averages, Average::time, Average::mean);
      chart.band(averages, Average::deviation);
    }
    return chart;
  }

  private static Average last(List<CaseCurves> group, Function<CaseCurves, List<Sample>> quantity) {
    return Average.of(
        0,
        group.stream()
            .map(quantity)
            .mapToDouble(curve -> curve.isEmpty() ? Double.NaN : curve.getLast().value)
            .toArray());
  }

  private static Function<CaseCurves, List<Sample>> measured(ToDoubleFunction<Measurement> value) {
    return each ->
        each.measurements().stream()
            .map(row -> new Sample(row.time(), Measurement.ifCountable(value).applyAsDouble(row)))
            .toList();
  }

  /**
   * The value of a curve at a time, interpolated, since adaptive cases have rows at their own
   * times.
   */
  private static double at(List<Sample> curve, double time) {
    int found =
        Collections.binarySearch(
            curve, new Sample(time, 0), Comparator.comparingDouble(Sample::time));
    if (found >= 0) {
      return curve.get(found).value;
    }
    int next = -found - 1;
    if (next == 0 || next == curve.size()) {
      return Double.NaN;
    }
    Sample before = curve.get(next - 1);
    Sample after = curve.get(next);
    return before.value
        + (after.value - before.value) * (time - before.time) / (after.time - before.time);
  }
}
