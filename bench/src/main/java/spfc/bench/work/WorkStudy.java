package spfc.bench.work;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import spfc.bench.MarkdownTable;
import spfc.bench.plot.Plot;
import spfc.bench.plot.PlotAxis;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** Sets the field's error against evaluations and wall time, for each way of stepping. */
@Command(name = "bench/run work", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class WorkStudy implements Callable<Integer> {
  /** The ways of stepping, each with its steps or tolerances. */
  private enum Way {
    SEMI_IMPLICIT("semi-implicit", 0.2, 0.1, 0.05, 0.025),
    FIXED("fixed BDF2", 0.8, 0.4, 0.2, 0.1, 0.05),
    BDF2("adaptive BDF2", 1e-3, 1e-4, 1e-5, 1e-6),
    BDF3("adaptive BDF3", 1e-2, 1e-3, 1e-4, 1e-5, 1e-6);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] settings;

    Way(String label, double... settings) {
      this.label = label;
      this.settings = settings;
    }
  }

  /** Geometric means over the seeds. */
  private record Point(double error, double evaluations, double seconds) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Outcome(double[] field, long evaluations, double seconds) {}

  @Option(names = "--points", description = "Of a square, 5/7 apart.")
  private int points = 105;

  @Option(names = "--until")
  private double until = 2000;

  @Option(names = "--seeds")
  private int seeds = 5;

  @Option(names = "--threads")
  private int threads = 1;

  @Option(
      names = "--reference",
      description = "The tolerance of the BDF3 run that counts as exact.")
  private double referenceTolerance = 1e-8;

  @Option(names = "--only", description = "Such as BDF2=1e-4. Then nothing is plotted.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--plots", description = "The directory for work.svg and work-time.svg.")
  private Path plots = Path.of("docs", "images");

  private final List<double[]> starts = new ArrayList<>();
  private final List<double[]> references = new ArrayList<>();

  private WorkStudy() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new WorkStudy()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    for (int seed = 1; seed <= seeds; seed++) {
      starts.add(smoothNoise(seed));
      references.add(run(Way.BDF3, referenceTolerance, until, starts.getLast()).field);
    }
    var table = MarkdownTable.printed("steps", "dt or tolerance", "error", "evaluations", "s");
    for (String choice : only) {
      String[] parts = choice.split("=", 2);
      var _ = measure(Way.valueOf(parts[0]), Double.parseDouble(parts[1]), table);
    }
    if (only.isEmpty()) {
      plot(table);
    }
    return 0;
  }

  private void plot(MarkdownTable table) throws IOException {
    var error = PlotAxis.logarithmic("relative error of the field");
    var byWork = new Plot(PlotAxis.logarithmic("evaluations"), error);
    var byTime = new Plot(PlotAxis.logarithmic("seconds"), error);
    for (Way way : Way.values()) {
      var curve = new ArrayList<Point>();
      for (double setting : way.settings) {
        curve.add(measure(way, setting, table));
      }
      curve.removeIf(point -> !Double.isFinite(point.error));
      double[] errors = curve.stream().mapToDouble(Point::error).toArray();
      byWork.add(
          way.label,
          Plot.Style.MARKED,
          curve.stream().mapToDouble(Point::evaluations).toArray(),
          errors);
      byTime.add(
          way.label,
          Plot.Style.MARKED,
          curve.stream().mapToDouble(Point::seconds).toArray(),
          errors);
    }
    byWork.write(plots.resolve("work.svg"));
    byTime.write(plots.resolve("work-time.svg"));
  }

  private Point measure(Way way, double setting, MarkdownTable table) throws IOException {
    var point = new Point(1, 1, 1);
    for (int seed = 0; seed < seeds; seed++) {
      Outcome outcome = run(way, setting, until, starts.get(seed));
      double[] exact = references.get(seed);
      double squares =
          IntStream.range(0, exact.length)
              .mapToDouble(at -> Math.pow(outcome.field[at] - exact[at], 2))
              .sum();
      double error = Math.sqrt(squares / Arrays.stream(exact).map(value -> value * value).sum());
      point =
          new Point(
              point.error * root(error),
              point.evaluations * root((double) outcome.evaluations),
              point.seconds * root(outcome.seconds));
    }
    table.row(way.label, setting, point.error, point.evaluations, point.seconds);
    return point;
  }

  private double root(double value) {
    return Math.pow(value, 1.0 / seeds);
  }

  /** White noise evolved for one time unit, since no fixed step resolves its shortest waves. */
  private double[] smoothNoise(int seed) throws IOException {
    try (var field = Field.zeros(grid())) {
      new Noise(0.05, seed).addTo(field);
      return run(Way.FIXED, 0.1, 1, field.data().toArray(JAVA_DOUBLE)).field;
    }
  }

  private Grid grid() {
    return Grid.square(points, points * 5.0 / 7);
  }

  private Outcome run(Way way, double setting, double end, double[] start) throws IOException {
    boolean adaptive = way == Way.BDF2 || way == Way.BDF3;
    Problem problem =
        Problem.of(Model.SPFC, 0.5, grid())
            .adaptiveScheme(way == Way.BDF2 ? AdaptiveScheme.BDF2 : AdaptiveScheme.BDF3)
            .stage(adaptive ? new Stage.Adaptive(end, setting, 100) : Stage.fixed(end, setting))
            .build();
    try (var field = Field.zeros(grid())) {
      field.data().copyFrom(MemorySegment.ofArray(start));
      long began = System.nanoTime();
      long evaluations;
      if (way == Way.SEMI_IMPLICIT) {
        evaluations = Math.round(end / setting);
        SemiImplicit.run(problem, field, setting, evaluations, threads);
      } else {
        try (var simulation = Simulation.start(problem, field, threads)) {
          simulation.run();
          simulation.copyField(field);
          evaluations = simulation.evaluations();
        }
      }
      return new Outcome(
          field.data().toArray(JAVA_DOUBLE), evaluations, (System.nanoTime() - began) / 1e9);
    }
  }
}
