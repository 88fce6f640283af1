package spfc.bench.step;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.bench.Shapes;

/** Measures how long after its launch this JVM steps at full speed. */
@Command(name = "bench/run warm-up", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class WarmUp implements Callable<Integer> {
  private static final long WINDOW_NANOS = 100_000_000;
  private static final int WINDOWS = 60;

  /** Full speed is within this factor of the median of the second half. */
  private static final double NEAR = 1.25;

  @Parameters(paramLabel = "SHAPE", arity = "0..1")
  private String shape = "243x243";

  @Option(names = "--threads")
  private int threads = Runtime.getRuntime().availableProcessors();

  private WarmUp() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new WarmUp()).execute(arguments));
  }

  @Override
  public Integer call() {
    var begins = new double[WINDOWS];
    var costs = new double[WINDOWS];
    try (var run = new Stepping(Shapes.grid(shape), Stepping.SINGLE_EVALUATION, threads)) {
      for (int window = 0; window < WINDOWS; window++) {
        begins[window] = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
        costs[window] = run.secondsPerStep(WINDOW_NANOS);
      }
    }
    double steady = Arrays.stream(costs, WINDOWS / 2, WINDOWS).sorted().toArray()[WINDOWS / 4];
    int first =
        IntStream.range(0, WINDOWS)
            .filter(window -> costs[window] <= NEAR * steady)
            .min()
            .orElseThrow();
    MarkdownTable.printed("grid", "threads", "full speed after, s")
        .row(shape, threads, begins[first]);
    return 0;
  }
}
