package spfc.bench.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.bench.Scratch;
import spfc.bench.Shapes;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesSample;
import spfc.engine.field.Grid;

/** Times {@code spfc run} on ranks of one thread, and in one process with as many threads. */
@Command(name = "bench/run ranks", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class RankComparison implements Callable<Integer> {
  private static final Duration POLL = Duration.ofMillis(50);

  /** The rows of the series after that of time 0. The time until the first counts as warm-up. */
  private static final int ROWS = 5;

  @Parameters(paramLabel = "SHAPE")
  private List<String> shapes = List.of("243x243x243", "2187x2187");

  @Option(names = "--ranks")
  private int ranks = 2;

  @Option(names = "--work", description = "Steps times points, in millions.")
  private double work = 1000;

  @Option(names = "--repeats", description = "Of each run, in turn; the table has the medians.")
  private int repeats = 3;

  @Option(names = "--mpirun", description = "The launcher, with its options.")
  private String launcher = "mpirun";

  /** The seconds from launch to exit, the seconds of a warm evaluation, and the peak memory. */
  private record Timing(double seconds, double evaluationSeconds, long peakBytes) {}

  /** When a row of the series appeared. */
  private record Sighting(long nanos, long evaluations) {}

  private RankComparison() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new RankComparison()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Programs.buildSpfc();
    var table =
        MarkdownTable.printed(
            "grid",
            "an evaluation on " + ranks + " threads, ms",
            "on " + ranks + " ranks",
            "ranks ÷ threads",
            "the run on threads, s",
            "on ranks",
            "ranks ÷ threads",
            "a rank's peak, bytes for each point of the grid",
            "the one process's");
    for (String shape : shapes) {
      Grid grid = Shapes.grid(shape);
      var threads = new ArrayList<Timing>();
      var shared = new ArrayList<Timing>();
      for (int repeat = 0; repeat < repeats; repeat++) {
        try (var scratch = new Scratch()) {
          Path one = scratch.path().resolve("threads");
          Path many = scratch.path().resolve("ranks");
          threads.add(time(grid, one, List.of(), List.of("--threads", "" + ranks)));
          shared.add(
              time(
                  grid,
                  many,
                  List.of((launcher + " -n " + ranks).split(" +", -1)),
                  List.of("--threads", "1", "--mpi")));
          if (Files.mismatch(one.resolve("final.npy"), many.resolve("final.npy")) >= 0) {
            System.err.println("error: the final fields differ");
            return 1;
          }
        }
      }
      double[] evaluation = {
        median(threads, Timing::evaluationSeconds), median(shared, Timing::evaluationSeconds)
      };
      double[] run = {median(threads, Timing::seconds), median(shared, Timing::seconds)};
      table.row(
          shape,
          1e3 * evaluation[0],
          1e3 * evaluation[1],
          evaluation[1] / evaluation[0],
          run[0],
          run[1],
          run[1] / run[0],
          median(shared, Timing::peakBytes) / grid.size(),
          median(threads, Timing::peakBytes) / grid.size());
    }
    return 0;
  }

  private static double median(List<Timing> timings, ToDoubleFunction<Timing> figure) {
    return timings.stream().mapToDouble(figure).sorted().toArray()[timings.size() / 2];
  }

  /** Times a run that ends with a snapshot, its picture, the checkpoint and the report. */
  private Timing time(Grid grid, Path out, List<String> before, List<String> after)
      throws IOException, InterruptedException {
    double until = ROWS * 0.05 * Math.ceil(1e6 * work / grid.size() / ROWS);
    Path config =
        Files.writeString(
            out.resolveSibling("noise.toml"),
            """
            model = { epsilon = 0.5 }
            grid = { points = %s, length = %s }
            initial = { noise = 0.05 }
            time = { stages = [{ until = %3$s, dt = 0.05 }] }
            output = { times = [%3$s], formats = ["npy", "png"], series_every = %4$s }
            """
                .formatted(
                    IntStream.range(0, grid.dimension()).mapToObj(grid::points).toList(),
                    IntStream.range(0, grid.dimension()).mapToObj(grid::length).toList(),
                    until,
                    until / ROWS));
    var command = new ArrayList<>(before);
    command.addAll(List.of("./spfc", "run", config.toString(), "--out", out.toString()));
    command.addAll(after);
    Path log = out.resolveSibling("log");
    long launch = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    long peak = 0;
    var sightings = new ArrayList<Sighting>();
    while (!process.waitFor(POLL)) {
      List<SeriesRow> rows =
          Files.exists(out.resolve("series.csv"))
              ? SeriesSample.read(out.resolve("series.csv"), 2 * ROWS)
              : List.of();
      rows.stream()
          .skip(sightings.size())
          .forEach(row -> sightings.add(new Sighting(System.nanoTime(), row.evaluations())));
      peak =
          Math.max(
              peak,
              Stream.concat(Stream.of(process.toHandle()), process.descendants())
                  .mapToLong(RankComparison::peakBytes)
                  .max()
                  .orElse(0));
    }
    if (process.exitValue() != 0) {
      throw new IOException(command + " failed: " + Files.readString(log));
    }
    double seconds = (System.nanoTime() - launch) / 1e9;
    Sighting warm = sightings.get(1);
    Sighting last = sightings.getLast();
    return new Timing(
        seconds, (last.nanos - warm.nanos) / 1e9 / (last.evaluations - warm.evaluations), peak);
  }

  /** Linux's record of the most memory that a process has had, or 0 once that has ended. */
  private static long peakBytes(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc", "" + process.pid(), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException _) {
      return 0;
    }
  }
}
