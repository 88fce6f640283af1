package spfc.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spfc.cli.machine.SpeedTrial;
import spfc.cli.machine.WholeRunTrial;
import spfc.cli.run.ExitCode;
import spfc.cli.support.InputException;
import spfc.cli.support.Json;
import spfc.cli.support.Version;
import spfc.engine.problem.Precision;
import spfc.fft.Transforms;

/** {@code spfc bench}. */
@Command(
    name = "bench",
    description =
        "Measures this machine's speed and thread scaling, of steps and of a whole run, in a minute.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class BenchCommand extends Subcommand {
  /** With less time than this, the whole run gets a smaller grid. */
  private static final int BRIEF_SECONDS = 10;

  @Option(names = "--json", description = "Print one JSON object instead of a table.")
  private boolean json;

  @Mixin private ThreadsOption threadsOption;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "About how long to measure the steps. The default is ${DEFAULT-VALUE}.")
  private int seconds = 40;

  /** What {@code --json} prints. */
  public record Document(
      String version,
      String jdk,
      int vectorWidth,
      boolean fma,
      List<SpeedTrial.Result> results,
      List<WholeRunTrial.Result> wholeRuns,
      List<SpeedTrial.Result> singlePrecision) {}

  @Override
  public Integer call() throws IOException {
    int threads = threadsOption.count();
    if (seconds < 1) {
      throw new InputException("--seconds must be at least 1, not " + seconds);
    }
    int side = seconds < BRIEF_SECONDS ? 405 : 2025;
    PrintWriter out = out();
    Duration half = Duration.ofSeconds(seconds).dividedBy(2);
    if (json) {
      var results = new ArrayList<SpeedTrial.Result>();
      SpeedTrial.run(Precision.DOUBLE, threads, half, results::add);
      var inSingle = new ArrayList<SpeedTrial.Result>();
      SpeedTrial.run(Precision.SINGLE, threads, half, inSingle::add);
      var wholeRuns = new ArrayList<WholeRunTrial.Result>();
      WholeRunTrial.run(side, threads, wholeRuns::add);
      out.print(
          Json.write(
              new Document(
                  Version.current(),
                  Runtime.version().toString(),
                  Transforms.lanes(),
                  Transforms.usesFma(),
                  results,
                  wholeRuns,
                  inSingle)));
    } else {
      out.printf(
          Locale.ROOT,
          "spfc %s, Java %s, %d doubles a vector, %s FMA%n%n",
          Version.current(),
          Runtime.version(),
          Transforms.lanes(),
          Transforms.usesFma() ? "with" : "without");
      out.println("grid         threads    steps/s  evaluations/s  ns/point  speedup");
      SpeedTrial.run(Precision.DOUBLE, threads, half, result -> printRow(out, result));
      out.printf("%nin single precision%n");
      SpeedTrial.run(Precision.SINGLE, threads, half, result -> printRow(out, result));
      out.printf("%nwhole run    threads    seconds  speedup%n");
      WholeRunTrial.run(
          side,
          threads,
          run ->
              out.printf(
                  Locale.ROOT,
                  "%-13s%7d%11.2f%9.2f%n",
                  side + "x" + side,
                  run.threads(),
                  run.seconds(),
                  run.speedup()));
    }
    return ExitCode.FINISHED;
  }

  private static void printRow(PrintWriter out, SpeedTrial.Result result) {
    out.printf(
        Locale.ROOT,
        "%-13s%7d%11.1f%15.1f%10.2f%9.2f%n",
        result.points().stream().map(String::valueOf).collect(Collectors.joining("x")),
        result.threads(),
        result.stepsPerSecond(),
        result.evaluationsPerSecond(),
        result.nanosecondsPerPoint(),
        result.speedup());
  }
}
