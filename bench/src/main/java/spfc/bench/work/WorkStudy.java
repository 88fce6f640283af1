package spfc.bench.work;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import spfc.bench.MarkdownTable;
import spfc.bench.plot.Plot;
import spfc.bench.plot.PlotAxis;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.engine.Simulation;
import spfc.engine.Timetable;
import spfc.engine.field.Field;
import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** Compares adaptive with fixed steps by their evaluations, which do not depend on the machine. */
@Command(name = "bench/run work", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class WorkStudy implements Callable<Integer> {
  private static final double[] TIMES = {100, 1000, 3000, 9000};
  private static final double PLOTTED_SPAN = 1000;
  private static final double REFERENCE_DT = 0.0125;
  private static final double[] STEPS = {0.8, 0.4, 0.2, 0.1, 0.05};
  private static final double[] TOLERANCES = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6};

  @Option(names = "--plot")
  private Path plotFile = Path.of("docs", "images", "work.svg");

  @SuppressWarnings("ArrayRecordComponent")
  private record Result(
      long steps, long rejections, long evaluations, List<Double> energies, double[] field) {}

  private WorkStudy() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new WorkStudy()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    var table =
        MarkdownTable.printed(
            "run",
            "steps",
            "rejected",
            "evaluations",
            "fixed ÷ this",
            "final energy",
            "largest energy difference, %");
    compare("one-site", table);
    compare("four-sites", table);
    plot();
    return 0;
  }

  private static void compare(String preset, MarkdownTable table) throws IOException {
    Configuration configuration = ConfigurationLoader.load(preset, List.of());
    Problem paper = configuration.problem();
    Problem.Builder resolved = with(paper, new Stage.Adaptive(1, 1e-5, 1));
    paper.stages().forEach(resolved::stage);
    Map<String, Problem> runs = new LinkedHashMap<>();
    runs.put("the paper's steps", paper);
    runs.put("adaptive", with(paper, Stage.adaptive(paper.endTime())).build());
    runs.put(
        "adaptive, psd", with(paper, Stage.adaptive(paper.endTime())).method(Method.PSD).build());
    runs.put(
        "adaptive, tolerance 1e-5",
        with(paper, new Stage.Adaptive(paper.endTime(), 1e-5, 100)).build());
    runs.put("the paper's steps from t = 1", resolved.build());
    List<Result> results = new ArrayList<>();
    try (Field start = configuration.initial().create(paper.grid())) {
      for (var entry : runs.entrySet()) {
        Result result = run(entry.getValue(), start);
        results.add(result);
        Result fixed = results.getFirst();
        table.row(
            preset + ", " + entry.getKey(),
            result.steps,
            result.rejections,
            result.evaluations,
            (double) fixed.evaluations / result.evaluations,
            MarkdownTable.fixed(result.energies.getLast(), 2),
            100 * largestDifference(result, fixed));
      }
    }
  }

  private static double largestDifference(Result result, Result fixed) {
    return IntStream.range(0, TIMES.length)
        .mapToDouble(at -> Math.abs(result.energies.get(at) / fixed.energies.get(at) - 1))
        .max()
        .orElseThrow();
  }

  /** Begins at t = 1 of the one-site run, for no fixed step resolves the collapse of its spike. */
  private void plot() throws IOException {
    Configuration configuration = ConfigurationLoader.load("one-site", List.of());
    Problem paper = configuration.problem();
    try (Field start = configuration.initial().create(paper.grid())) {
      start
          .data()
          .copyFrom(
              MemorySegment.ofArray(run(with(paper, Stage.adaptive(1)).build(), start).field));
      double[] reference =
          run(with(paper, Stage.fixed(PLOTTED_SPAN, REFERENCE_DT)).build(), start).field;
      var plot =
          new Plot(
              PlotAxis.logarithmic("evaluations"), PlotAxis.logarithmic("rms error of the field"));
      addCurve(
          plot,
          "fixed steps",
          Arrays.stream(STEPS).mapToObj(dt -> with(paper, Stage.fixed(PLOTTED_SPAN, dt))).toList(),
          start,
          reference);
      addCurve(
          plot,
          "adaptive steps",
          Arrays.stream(TOLERANCES)
              .mapToObj(
                  tolerance ->
                      with(paper, new Stage.Adaptive(PLOTTED_SPAN, tolerance, PLOTTED_SPAN)))
              .toList(),
          start,
          reference);
      plot.write(plotFile);
    }
  }

  private static void addCurve(
      Plot plot, String name, List<Problem.Builder> problems, Field start, double[] reference)
      throws IOException {
    var work = new double[problems.size()];
    var errors = new double[problems.size()];
    for (int index = 0; index < work.length; index++) {
      Result result = run(problems.get(index).build(), start);
      work[index] = (double) result.evaluations;
      errors[index] =
          Math.sqrt(
              IntStream.range(0, reference.length)
                  .mapToDouble(at -> Math.pow(result.field[at] - reference[at], 2))
                  .average()
                  .orElseThrow());
    }
    plot.add(name, Plot.Style.MARKED, work, errors);
  }

  private static Problem.Builder with(Problem problem, Stage stage) {
    return Problem.of(problem.model(), problem.epsilon(), problem.grid()).stage(stage);
  }

  private static Result run(Problem problem, Field start) throws IOException {
    List<Double> energies = new ArrayList<>();
    try (var simulation =
            Simulation.start(problem, start, Runtime.getRuntime().availableProcessors());
        Field last = Field.zeros(problem.grid())) {
      simulation.observe(Timetable.at(TIMES), (state, _) -> energies.add(state.energy()));
      simulation.run();
      simulation.copyField(last);
      return new Result(
          simulation.steps(),
          simulation.rejections(),
          simulation.evaluations(),
          energies,
          last.data().toArray(JAVA_DOUBLE));
    }
  }
}
