package spfc.bench.precision;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/**
 * How far a run's last field and its work in single precision are from those in double, at the same
 * tolerance.
 */
@Command(name = "bench/run precision", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class PrecisionStudy implements Callable<Integer> {
  @Parameters(paramLabel = "CONFIG")
  private String source = "one-site-adaptive";

  @Option(names = "--set", paramLabel = "KEY=VALUE")
  private List<String> overrides = List.of();

  @Option(names = "--seeds")
  private int seeds = 1;

  private PrecisionStudy() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new PrecisionStudy()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    var table =
        MarkdownTable.printed(
            "run",
            "seed",
            "relative l2 distance",
            "energies differ by",
            "evaluations, single ÷ double");
    for (int seed = 1; seed <= seeds; seed++) {
      var all = new ArrayList<>(overrides);
      all.add("initial.seed=" + seed);
      Configuration configuration = ConfigurationLoader.read(source, all).fitBox().run();
      Problem.Builder problem = configuration.problem().toBuilder();
      if (configuration.problem().stages().getFirst() instanceof Stage.Fixed
          && !configuration.problem().isNoisy()) {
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
    return 0;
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
