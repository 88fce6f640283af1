package spfc.bench.precision;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.bench.Shapes;
import spfc.bench.step.Stepping;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.stepper.Arithmetic;
import spfc.engine.stepper.Course;
import spfc.engine.stepper.Evolution;

/** Sets single precision beside double, on one thread of one JVM. */
@Command(
    name = "bench/run precision",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    subcommandsRepeatable = true)
public final class PrecisionStudy {
  private static final long SLICE_NANOS = 100_000_000;

  private PrecisionStudy() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new PrecisionStudy()).execute(arguments));
  }

  @Command(
      description =
          "The least time of an evaluation, over slices that alternate between the precisions.")
  void speed(
      @Option(names = "--seconds", defaultValue = "15") int seconds,
      @Parameters(paramLabel = "SHAPE", split = ",", defaultValue = "243x243,1215x1215,135x135x135")
          List<String> shapes) {
    var table = MarkdownTable.printed("grid", "double, ns a point", "single", "double ÷ single");
    for (String shape : shapes) {
      Grid grid = Shapes.grid(shape);
      try (Evolution exact = singleEvaluations(grid, Precision.DOUBLE);
          Evolution single = singleEvaluations(grid, Precision.SINGLE)) {
        double inDouble = Double.POSITIVE_INFINITY;
        double inSingle = Double.POSITIVE_INFINITY;
        for (long end = System.nanoTime() + seconds * 1_000_000_000L; System.nanoTime() < end; ) {
          inDouble = Math.min(inDouble, nanosPerPoint(exact));
          inSingle = Math.min(inSingle, nanosPerPoint(single));
        }
        table.row(shape, inDouble, inSingle, inDouble / inSingle);
      }
    }
  }

  /** Steps that end at their first evaluation, which only short ones keep stable. */
  private static Evolution singleEvaluations(Grid grid, Precision precision) {
    Problem problem =
        Problem.of(Model.SPFC, 0.5, grid)
            .tolerance(Stepping.SINGLE_EVALUATION)
            .stage(Stage.fixed(1e5, 1e-7))
            .build();
    try (Field field = Field.zeros(grid)) {
      new Noise(0.05, 1).addTo(field);
      return Arithmetic.of(precision).start(problem, Course.IN_TIME, field, 1);
    }
  }

  private static double nanosPerPoint(Evolution evolution) {
    long first = evolution.clock().evaluations();
    long start = System.nanoTime();
    do {
      evolution.step(Double.POSITIVE_INFINITY);
    } while (System.nanoTime() - start < SLICE_NANOS);
    return (double) (System.nanoTime() - start)
        / (evolution.clock().evaluations() - first)
        / evolution.grid().size();
  }

  @Command(
      description =
          "How far a preset's last field and its work are from those of double precision at the same tolerance.")
  void error(
      @Parameters(paramLabel = "CONFIG") String source,
      @Option(names = "--set", paramLabel = "KEY=VALUE") @Nullable List<String> overrides,
      @Option(names = "--seeds", defaultValue = "1") int seeds)
      throws IOException {
    var table =
        MarkdownTable.printed(
            "run",
            "seed",
            "relative l2 distance",
            "energies differ by",
            "evaluations, single ÷ double");
    for (int seed = 1; seed <= seeds; seed++) {
      var all = new ArrayList<>(Objects.requireNonNullElse(overrides, List.of()));
      all.add("initial.seed=" + seed);
      Configuration configuration = ConfigurationLoader.read(source, all).fitBox().run();
      Problem.Builder problem = configuration.problem().toBuilder();
      if (configuration.problem().stages().getFirst() instanceof Stage.Fixed
          && configuration.problem().flow().temperature() == 0) {
        problem.tolerance(Precision.SINGLE.defaultTolerance());
      }
      Ending exact = run(configuration, problem.precision(Precision.DOUBLE).build());
      Ending single = run(configuration, problem.precision(Precision.SINGLE).build());
      table.row(
          source,
          seed,
          single.distanceFrom(exact),
          Math.abs(single.energy / exact.energy - 1),
          (double) single.evaluations / exact.evaluations);
    }
  }

  private record Ending(List<Double> values, double mean, double energy, long evaluations) {
    double distanceFrom(Ending other) {
      return Math.sqrt(
          IntStream.range(0, values.size())
                  .mapToDouble(at -> Math.pow(values.get(at) - other.values.get(at), 2))
                  .sum()
              / other.values.stream().mapToDouble(value -> Math.pow(value - other.mean, 2)).sum());
    }
  }

  private static Ending run(Configuration configuration, Problem problem) throws IOException {
    try (Field field = configuration.initial().create(problem.grid());
        var simulation = Simulation.start(problem, field, 1)) {
      simulation.run();
      simulation.copyField(field);
      return new Ending(
          LongStream.range(0, problem.grid().size()).mapToObj(field::get).toList(),
          simulation.mass(),
          simulation.energy(),
          simulation.evaluations());
    }
  }
}
