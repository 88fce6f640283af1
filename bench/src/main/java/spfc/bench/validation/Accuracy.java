package spfc.bench.validation;

import static spfc.bench.MarkdownTable.fixed;
import static spfc.bench.MarkdownTable.scientific;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spfc.bench.MarkdownTable;
import spfc.bench.plot.Plot;
import spfc.bench.plot.Plot.Style;
import spfc.bench.plot.PlotAxis;
import spfc.engine.problem.Scheme;
import spfc.engine.verification.Solution;
import spfc.engine.verification.Studies;

/** The paper's two accuracy figures. */
final class Accuracy {
  private static final int POINTS_FOR_TIME = 128;

  private Accuracy() {}

  static String inSpace(Path figures) throws IOException {
    var plot = new Plot(PlotAxis.linear("points per side, N"), PlotAxis.logarithmic("ℓ² error"));
    for (Solution solution : Solution.values()) {
      boolean papers = solution == Solution.BAND_LIMITED;
      double[] sizes = IntStream.rangeClosed(3, papers ? 10 : 16).mapToDouble(n -> 2 * n).toArray();
      for (Scheme scheme : Scheme.values()) {
        plot.add(
            (papers ? "paper's" : "all modes") + ", scheme " + (scheme == Scheme.ONE ? 1 : 2),
            scheme == Scheme.ONE ? Style.MARKED : Style.DASHED,
            sizes,
            Arrays.stream(sizes)
                .map(n -> Studies.errorInSpace(scheme, solution, (int) n))
                .toArray());
      }
    }
    plot.write(figures.resolve("space.svg"));
    return ValidationPage.figure("Error against the number of points", "space.svg");
  }

  static String inTime(Path figures, int threads) throws IOException {
    int[] counts = IntStream.rangeClosed(1, 8).map(hundreds -> 100 * hundreds).toArray();
    double[] steps = Arrays.stream(counts).asDoubleStream().toArray();
    double[] first = Studies.errorsInTime(Scheme.ONE, POINTS_FOR_TIME, counts, threads);
    double[] second = Studies.errorsInTime(Scheme.TWO, POINTS_FOR_TIME, counts, threads);
    double between = Math.sqrt(first[0] * second[0]) * steps[0] * steps[0];
    new Plot(PlotAxis.logarithmic("time steps"), PlotAxis.logarithmic("ℓ² error"))
        .add("scheme 1", Style.MARKED, steps, first)
        .add("scheme 2", Style.MARKED, steps, second)
        .add(
            "slope −2",
            Style.DASHED,
            steps,
            Arrays.stream(steps).map(n -> between / n / n).toArray())
        .write(figures.resolve("time.svg"));

    var table = new MarkdownTable(List.of("steps", "scheme 1", "order", "scheme 2", "order"));
    for (int hundreds = 1; hundreds <= counts.length; hundreds *= 2) {
      table.add(
          List.of(
              counts[hundreds - 1],
              scientific(first[hundreds - 1], 3),
              order(first, hundreds),
              scientific(second[hundreds - 1], 3),
              order(second, hundreds)));
    }
    return ValidationPage.figure("Error against the number of steps", "time.svg") + "\n\n" + table;
  }

  /** The order seen between half as many steps and these. */
  private static String order(double[] errors, int hundreds) {
    return hundreds == 1
        ? ""
        : fixed(Math.log(errors[hundreds / 2 - 1] / errors[hundreds - 1]) / Math.log(2), 3);
  }
}
