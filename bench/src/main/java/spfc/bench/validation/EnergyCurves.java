package spfc.bench.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spfc.bench.MarkdownTable;
import spfc.bench.plot.Plot;
import spfc.bench.plot.Plot.Style;
import spfc.bench.plot.PlotAxis;
import spfc.cli.support.Units;
import spfc.engine.Timetable;

/** The one-site run's energy with three step sizes, compared at every step of the largest. */
final class EnergyCurves {
  private static final List<Double> STEPS = List.of(0.1, 0.05, 0.025);
  private static final List<Style> STYLES = List.of(Style.SOLID, Style.DASHED, Style.DOTTED);
  private static final int SAMPLES_PER_TIME = 10;
  private static final int END = 1000;

  private final List<double[]> curves = new ArrayList<>();

  private EnergyCurves() {}

  static String measure(Path figures, Patterns patterns) throws IOException {
    var energies = new EnergyCurves();
    for (double dt : STEPS) {
      DoubleStream.Builder curve = DoubleStream.builder();
      patterns.run(
          "one-site",
          List.of("time.stages=[{ until = " + END + ", dt = " + dt + " }]"),
          simulation ->
              simulation.observe(
                  Timetable.every(1.0 / SAMPLES_PER_TIME),
                  (_, _) -> curve.add(simulation.energy())));
      energies.curves.add(curve.build().toArray());
    }
    energies.plot().write(figures.resolve("energy.svg"));
    return ValidationPage.figure("Energy against time", "energy.svg")
        + "\n\n"
        + energies.differences();
  }

  /** The samples are thinned to be even on the logarithmic axis. */
  private Plot plot() {
    int[] shown = IntStream.iterate(1, at -> at < samples(), at -> at + 1 + at / 40).toArray();
    double[] times = Arrays.stream(shown).mapToDouble(EnergyCurves::time).toArray();
    var plot = new Plot(PlotAxis.logarithmic("time"), PlotAxis.linear("energy"));
    for (int index = 0; index < curves.size(); index++) {
      double[] curve = curves.get(index);
      double[] energies = Arrays.stream(shown).mapToDouble(at -> curve[at]).toArray();
      plot.add("dt = " + STEPS.get(index), STYLES.get(index), times, energies);
    }
    return plot;
  }

  /** The largest difference in each decade of time. */
  private MarkdownTable differences() {
    var table =
        new MarkdownTable(
            List.of("times", "largest difference", "at t", "energy there, dt = 0.025"));
    for (int first = 1; first < samples() - 1; first *= 10) {
      int last = Math.min(10 * first, samples() - 1);
      int worst =
          IntStream.rangeClosed(first, last)
              .boxed()
              .max(Comparator.comparingDouble(this::spread))
              .orElseThrow();
      table.add(
          List.of(
              Units.number(time(first)) + " to " + Units.number(time(last)),
              Units.number(spread(worst), 3),
              Units.number(time(worst)),
              MarkdownTable.fixed(curves.getLast()[worst], 2)));
    }
    return table;
  }

  private double spread(int sample) {
    DoubleSummaryStatistics energies =
        curves.stream().mapToDouble(curve -> curve[sample]).summaryStatistics();
    return energies.getMax() - energies.getMin();
  }

  private int samples() {
    return curves.getFirst().length;
  }

  private static double time(int sample) {
    return (double) sample / SAMPLES_PER_TIME;
  }
}
