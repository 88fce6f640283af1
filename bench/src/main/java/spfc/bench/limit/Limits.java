package spfc.bench.limit;

import java.util.ArrayList;
import java.util.Comparator;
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

/** Sets the time of a one-evaluation step against the machine's limits, and projects it. */
@Command(name = "bench/run limits", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Limits implements Callable<Integer> {
  private static final int PROJECTED_CORES = 64;
  private static final int PASSES = 2;
  private static final int ROUNDS = 9;
  private static final long ROUND_NANOS = 250_000_000;

  private static final int WARM_UP_ROUNDS = 6;

  @Parameters(paramLabel = "SHAPE")
  private List<String> shapes = List.of("243x243", "729x729", "2187x2187", "135x135x135");

  @Option(names = "--threads", split = ",", description = "Beside one thread.")
  private List<Integer> threadCounts = List.of(2, 8);

  @Option(names = "--server-bandwidth", description = "Assumed for the projection, in GB/s.")
  private double serverBandwidth = 300;

  private record Timing(double seconds, double serialSeconds) {}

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
    Map<String, Timing> alone = new LinkedHashMap<>();
    var scaling =
        MarkdownTable.printed("grid", "threads", "µs", "ns a point", "speedup", "serial, %");
    for (String shape : shapes) {
      Grid grid = Shapes.grid(shape);
      List<Integer> counts = Stream.concat(Stream.of(1), threadCounts.stream()).toList();
      List<Timing> timings = measure(grid, counts);
      alone.put(shape, timings.getFirst());
      for (int index = 0; index < counts.size(); index++) {
        Timing timing = timings.get(index);
        scaling.row(
            shape,
            counts.get(index),
            timing.seconds * 1e6,
            timing.seconds * 1e9 / grid.size(),
            timings.getFirst().seconds / timing.seconds,
            100 * timing.serialSeconds / timing.seconds);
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
            "time ÷ their sum",
            "projected speedup");
    alone.forEach((shape, timing) -> compare(shape, timing, flops, barrier, limits));
    return 0;
  }

  private void compare(
      String shape, Timing timing, double flops, double barrier, MarkdownTable table) {
    Grid grid = Shapes.grid(shape);
    var layout = new Layout(grid);
    int dimension = grid.dimension();
    // Three levels are read and one is written, after being read for ownership. Each pass reads
    // and writes two work arrays; in 3D the pass over the points has a third.
    double bytes = 5.0 * layout.spectrumBytes() + (4.0 + 2 * dimension) * layout.workBytes();
    double bandwidth =
        Machine.bandwidth(5 * layout.spectrumBytes() + dimension * layout.workBytes());
    // The customary 2.5·N·log₂N for each of 2·D real transforms, and 40 a point between them.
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
        timing.seconds / Math.max(memory, arithmetic),
        timing.seconds / (memory + arithmetic),
        timing.seconds / project(layout, timing, bytes, barrier));
  }

  /**
   * Whole tiles shared among the cores, or the memory's limit; then barriers and the serial part.
   */
  private double project(Layout layout, Timing timing, double bytes, double barrier) {
    Grid grid = layout.grid();
    int cores = Team.workersFor(grid.size(), PROJECTED_CORES);
    int tiles = Math.min(layout.rowTiles(), layout.pencilTiles());
    if (grid.dimension() == 3 && grid.points(2) >= 2 * cores) {
      tiles = grid.points(2);
    }
    double parallel = (timing.seconds - timing.serialSeconds) * Math.ceilDiv(tiles, cores) / tiles;
    // Dealing the tiles is linear in the workers, so the barrier is taken to be so too.
    double barriers = PASSES * barrier * cores / 2;
    return Math.max(parallel, bytes / (serverBandwidth * 1e9)) + barriers + timing.serialSeconds;
  }

  /**
   * The median round for each thread count. The counts take turns, so that noise hits all alike.
   */
  private static List<Timing> measure(Grid grid, List<Integer> counts) {
    List<Stepping> runs =
        counts.stream()
            .map(
                threads ->
                    new Stepping(
                        grid, Stepping.SINGLE_EVALUATION, Team.workersFor(grid.size(), threads)))
            .toList();
    List<List<Timing>> rounds = new ArrayList<>();
    for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      rounds.add(runs.stream().map(Limits::round).toList());
    }
    runs.forEach(Stepping::close);
    return IntStream.range(0, counts.size())
        .mapToObj(
            index ->
                rounds.stream()
                    .skip(WARM_UP_ROUNDS)
                    .map(round -> round.get(index))
                    .sorted(Comparator.comparingDouble(Timing::seconds))
                    .toList()
                    .get(ROUNDS / 2))
        .toList();
  }

  private static Timing round(Stepping run) {

    long start = System.nanoTime();
    int steps = 0;
    for (; System.nanoTime() - start < ROUND_NANOS; steps++) {
      run.step();
    }
    long nanos = System.nanoTime() - start;
    return new Timing(nanos / 1e9 / steps, 0);
  }
}
