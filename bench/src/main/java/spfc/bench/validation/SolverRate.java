package spfc.bench.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import spfc.bench.MarkdownTable;
import spfc.bench.plot.Plot;
import spfc.bench.plot.PlotAxis;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Nucleus;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.verification.Studies;

/** PSD's convergence in one hard step, from the same smooth field on finer and finer grids. */
final class SolverRate {
  private static final double SIDE = 50;
  private static final List<Integer> SIZES = List.of(81, 243, 729);
  private static final List<Plot.Style> STYLES =
      List.of(Plot.Style.SOLID, Plot.Style.DASHED, Plot.Style.DOTTED);

  private SolverRate() {}

  static String measure(Path figures) throws IOException {
    var plot = new Plot(PlotAxis.linear("evaluation"), PlotAxis.logarithmic("relative correction"));
    var table = new MarkdownTable(List.of("N", "evaluations", "mean factor per evaluation"));
    for (int n : SIZES) {
      double[] corrections = corrections(Grid.square(n, SIDE));
      int last = corrections.length - 1;
      double[] counts = IntStream.rangeClosed(1, corrections.length).asDoubleStream().toArray();
      plot.add("N = " + n, STYLES.get(SIZES.indexOf(n)), counts, corrections);
      double factor = Math.pow(corrections[last] / corrections[0], 1.0 / last);
      table.add(List.of(n, corrections.length, MarkdownTable.fixed(factor, 4)));
    }
    plot.write(figures.resolve("solver.svg"));
    return ValidationPage.figure("The correction at each evaluation", "solver.svg")
        + "\n\n"
        + table;
  }

  private static double[] corrections(Grid grid) {
    Problem problem =
        Problem.of(Model.SPFC, 0.5, grid)
            .method(Method.PSD)
            .tolerance(1e-12)
            .stage(Stage.fixed(1, 1))
            .build();
    try (Field start = Field.zeros(grid)) {
      new Nucleus(List.of(SIDE / 2, SIDE / 2), 10, 3).addTo(start);
      return Studies.corrections(problem, start).stream().mapToDouble(size -> size).toArray();
    }
  }
}
