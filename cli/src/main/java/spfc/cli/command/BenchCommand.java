package spfc.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import spfc.cli.machine.SpeedTrial;
import spfc.cli.run.ExitCode;
import spfc.cli.support.InputException;
import spfc.cli.support.Json;
import spfc.cli.support.Version;
import spfc.fft.Transforms;

/** {@code spfc bench}. */
@Command(
    name = "bench",
    description = "Measures this machine's stepping speed and thread scaling, in under a minute.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON object instead of a table.")
  private boolean json;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to try. The default is one per available core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "About how long to measure in all. The default is ${DEFAULT-VALUE}.")
  private int seconds = 36;

  /** What {@code --json} prints. */
  public record Document(
      String version, String jdk, int vectorWidth, boolean fma, List<SpeedTrial.Result> results) {}

  @Override
  public Integer call() throws IOException {
    WorkOptions.checkThreads(threads);
    if (seconds < 1) {
      throw new InputException("--seconds must be at least 1, not " + seconds);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      var results = new ArrayList<SpeedTrial.Result>();
      SpeedTrial.run(threads, Duration.ofSeconds(seconds), results::add);
      out.print(
          Json.write(
              new Document(
                  Version.current(),
                  Runtime.version().toString(),
                  Transforms.lanes(),
                  Transforms.usesFma(),
                  results)));
    } else {
      out.printf(
          Locale.ROOT,
          "spfc %s, Java %s, %d doubles a vector, %s FMA%n%n",
          Version.current(),
          Runtime.version(),
          Transforms.lanes(),
          Transforms.usesFma() ? "with" : "without");
      out.println("grid         threads    steps/s  evaluations/s  ns/point  speedup");
      SpeedTrial.run(threads, Duration.ofSeconds(seconds), result -> printRow(out, result));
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
