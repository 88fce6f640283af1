package spfc.bench.limit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.bench.Shapes;
import spfc.bench.step.Stepping;
import spfc.engine.field.Grid;
import spfc.engine.spectral.Layout;
import spfc.fft.team.Team;

/** Sets the time of a one-evaluation step against the machine's limits. */
@Command(name = "bench/run limits", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Limits implements Callable<Integer> {

  private static final int ROUNDS = 9;
  private static final long ROUND_NANOS = 250_000_000;

  private static final int WARM_UP_ROUNDS = 6;

  @Parameters(paramLabel = "SHAPE")
  private List<String> shapes = List.of("243x243", "729x729", "2187x2187", "135x135x135");

  @Option(names = "--threads", split = ",", description = "Beside one thread.")
  private List<Integer> threadCounts = List.of(2, 8);

  private Limits() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Limits()).execute(arguments));
  }

  @Override
  public Integer call() {
    double flops = Machine.flops();
    double barrier = Machine.barrier(Math.min(2, Runtime.getRuntime().availableProcessors()));
    System.out.printf(
        Locale.ROOT,
        "one core: %.0f GFLOP/s; an empty pass on two: %.2f µs%n%n",
        flops / 1e9,
        barrier * 1e6);
    Map<String, Double> alone = new LinkedHashMap<>();
    var scaling = MarkdownTable.printed("grid", "threads", "µs", "ns a point", "speedup");
    for (String shape : shapes) {
      Grid grid = Shapes.grid(shape);
      List<Integer> counts = Stream.concat(Stream.of(1), threadCounts.stream()).toList();
      List<Double> timings = measure(grid, counts);
      alone.put(shape, timings.getFirst());
      for (int index = 0; index < counts.size(); index++) {
        double seconds = timings.get(index);
        scaling.row(
            shape,
            counts.get(index),
            seconds * 1e6,
            seconds * 1e9 / grid.size(),
            timings.getFirst() / seconds);
      }
    }
    System.out.println();
    var limits =
        MarkdownTable.printed(
            "grid",
            "MB moved",
            "GB/s",
            "memory limit, µs",
            "FMA limit, µs",
            "time ÷ larger limit",
            "time ÷ their sum");
    alone.forEach((shape, seconds) -> compare(shape, seconds, flops, limits));
    return 0;
  }

  private void compare(String shape, double seconds, double flops, MarkdownTable table) {
    Grid grid = Shapes.grid(shape);
    var layout = new Layout(grid);
    int dimension = grid.dimension();
    // The pass over the modes reads three levels, and writes one, which the cache first reads. Each
    // pass reads and writes two work arrays; in 3D the pass over the points has a third.
    double bytes = 5.0 * layout.spectrumBytes() + (4.0 + 2 * dimension) * layout.workBytes();
    double bandwidth =
        Machine.bandwidth(5 * layout.spectrumBytes() + dimension * layout.workBytes());
    // The customary 2.5·N·log₂N for each of 2·dimensions real transforms, and 40 a point between.
    double operations =
        grid.size() * (5 * dimension * Math.log((double) grid.size()) / Math.log(2) + 40);
    double memory = bytes / bandwidth;
    double arithmetic = operations / flops;
    table.row(
        shape,
        bytes / 1e6,
        bandwidth / 1e9,
        memory * 1e6,
        arithmetic * 1e6,
        seconds / Math.max(memory, arithmetic),
        seconds / (memory + arithmetic));
  }

  /**
   * The median round for each thread count. The counts take turns, so that noise hits all alike.
   */
  private static List<Double> measure(Grid grid, List<Integer> counts) {
    List<Stepping> runs =
        counts.stream()
            .map(
                threads ->
                    new Stepping(
                        grid, Stepping.SINGLE_EVALUATION, Team.workersFor(grid.size(), threads)))
            .toList();
    List<List<Double>> rounds = new ArrayList<>();
    for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      rounds.add(runs.stream().map(run -> run.secondsPerStep(ROUND_NANOS)).toList());
    }
    runs.forEach(Stepping::close);
    return IntStream.range(0, counts.size())
        .mapToObj(
            index ->
                rounds.stream()
                    .skip(WARM_UP_ROUNDS)
                    .map(round -> round.get(index))
                    .sorted()
                    .toList()
                    .get(ROUNDS / 2))
        .toList();
  }
}
