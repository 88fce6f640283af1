package spfc.bench.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.bench.Scratch;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.ConfigurationWriter;
import spfc.engine.Npy;
import spfc.engine.field.Field;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;

/** Times {@code spfc run}, from launch to exit, and then the C baseline from the same field. */
@Command(name = "bench/run runs", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class RunComparison implements Callable<Integer> {

  /** The one-site preset with all its output, and the same start in larger boxes. */
  private enum Case {
    ONE_SITE(),
    PLANE("grid.points=729", "grid.length=300", "time.stages=[{until=250,dt=0.05}]"),
    CUBE(
        "grid.points=[135,135,135]",
        "grid.length=55.5",
        "initial.nucleus=[{at=[27.75,27.75,27.75],amplitude=10}]",
        "time.stages=[{until=25,dt=0.05}]"),
    SMOKE(
        "grid.points=45",
        "grid.length=18.5",
        "initial.nucleus=[{at=[9,9],amplitude=10}]",
        "time.stages=[{until=20,dt=0.05},{until=50,dt=0.1}]");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> overrides;

    Case(String... overrides) {
      this.overrides = List.of(overrides);
    }
  }

  @Parameters(paramLabel = "CASE", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Case> cases = List.of(Case.ONE_SITE, Case.PLANE, Case.CUBE);

  @Option(names = "--threads", split = ",")
  private List<Integer> threadCounts = List.of(1, 2);

  @Option(names = "--mode", description = "The baseline's: tuned or published.")
  private String mode = "tuned";

  @Option(
      names = "--precision",
      description = "That of spfc and of the baseline: double or single.")
  private Precision precision = Precision.DOUBLE;

  private RunComparison() {}

  private double energyAgreement() {
    return precision == Precision.DOUBLE ? 1e-6 : 1e-4;
  }

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new RunComparison())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Programs.buildSpfc();
    var table =
        MarkdownTable.printed(
            "run",
            "threads",
            "spfc, s",
            "evaluations",
            mode + " C, s",
            "evaluations",
            "C ÷ spfc",
            "energies differ by");
    boolean agree = true;
    for (Case run : cases) {
      for (int threads : threadCounts) {
        try (var scratch = new Scratch()) {
          agree &=
              compare(
                  ConfigurationLoader.read(
                          "one-site",
                          Stream.concat(
                                  run.overrides.stream(),
                                  Stream.of("solver.precision=" + precision))
                              .toList())
                      .fitBox()
                      .run(),
                  threads,
                  scratch.path(),
                  table);
        }
      }
    }
    if (!agree) {
      System.err.println("error: the final energies differ by more than " + energyAgreement());
    }
    return agree ? 0 : 1;
  }

  private boolean compare(
      Configuration configuration, int threads, Path scratch, MarkdownTable table)
      throws IOException, InterruptedException {
    Problem problem = configuration.problem();
    Path start = scratch.resolve("start.npy");
    try (Field field = configuration.initial().create(problem.grid())) {
      Npy.write(start, field);
    }
    Path config = scratch.resolve("config.toml");
    ConfigurationWriter.save(configuration, config);
    Path out = scratch.resolve("run");
    long launch = System.nanoTime();
    Programs.run(Map.of(), "./spfc", "run", config, "--out", out, "--threads", threads);
    double seconds = (System.nanoTime() - launch) / 1e9;
    Outcome ours = Outcome.of(seconds, Files.readString(out.resolve("summary.json")));
    Outcome theirs = Baseline.run(problem, start, mode, threads, scratch);
    double difference = Math.abs(ours.energy() / theirs.energy() - 1);
    table.row(
        problem.grid() + ", to t = " + problem.endTime(),
        threads,
        ours.seconds(),
        ours.evaluations(),
        theirs.seconds(),
        theirs.evaluations(),
        theirs.seconds() / ours.seconds(),
        difference);
    return difference <= energyAgreement();
  }
}
