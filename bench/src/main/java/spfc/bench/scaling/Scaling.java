package spfc.bench.scaling;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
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
import spfc.bench.Shapes;
import spfc.bench.limit.Machine;
import spfc.bench.run.Programs;
import spfc.cli.Main;
import spfc.cli.machine.WholeRunTrial;
import spfc.fft.team.Team;

/** Times whole runs by thread count, finds their serial share, and projects them to many cores. */
@Command(name = "bench/run scaling", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Scaling implements Callable<Integer> {
  private static final int[] CORES = {16, 64, 128};
  private static final String STEPS = "steps";

  @Parameters(
      paramLabel = "RUN",
      description = "A shape for six steps with outputs, or `steps` for 5,000 on 729².")
  private List<String> runs = List.of("2025x2025", "3969x3969", "243x243x273", STEPS);

  @Option(names = "--threads", split = ",", description = "Timed from launch to exit; 0 for none.")
  private List<Integer> threadCounts = List.of(1, 2, 128);

  @Option(names = "--no-projection")
  private boolean noProjection;

  @Option(names = "--server-bandwidth", description = "Assumed for the projection, in GB/s.")
  private double serverBandwidth = 300;

  @Option(
      names = "--memory-disk",
      description = "Where recorded runs write, to leave out the disk.")
  private Path memoryDisk = Path.of("/dev/shm");

  /** A run in this JVM. Collections stop every thread, so they are serial time too. */
  private record Recording(
      double seconds, double outside, double collecting, List<long[]> passes) {}

  private Scaling() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Scaling()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!threadCounts.equals(List.of(0))) {
      timeLaunches();
    }
    if (!noProjection) {
      project();
    }
    return 0;
  }

  private void timeLaunches() throws IOException, InterruptedException {
    Programs.buildSpfc();
    var table = MarkdownTable.printed("run", "threads", "s", "speedup over the first");
    for (String run : runs) {
      double first = 0;
      for (int threads : threadCounts) {
        try (var scratch = new Scratch()) {
          long start = System.nanoTime();
          Programs.run(
              Map.of(),
              Stream.concat(Stream.of("./spfc"), arguments(run, scratch, threads).stream())
                  .toArray());
          double seconds = (System.nanoTime() - start) / 1e9;
          first = first == 0 ? seconds : first;
          table.row(run, threads, seconds, first / seconds);
        }
      }
    }
    System.out.println();
  }

  private void project() throws IOException {
    var projection =
        new Projection(Machine.barrier(2), Machine.bandwidth(1 << 30), serverBandwidth * 1e9);
    System.out.println(projection);
    var table =
        MarkdownTable.printed(
            "run",
            "two threads, s",
            "outside passes, %",
            "collecting, %",
            "one thread, s",
            "speedup on 16",
            "on 64",
            "on 128");
    for (String run : runs) {
      var _ = record(run, 2);
      Recording two = record(run, 2);
      Recording one = record(run, 1);
      long points = run.equals(STEPS) ? 729 * 729 : Shapes.grid(run).size();
      var cells =
          new ArrayList<Object>(
              List.of(
                  run,
                  two.seconds,
                  100 * two.outside / two.seconds,
                  100 * two.collecting / two.seconds,
                  one.seconds));
      for (int cores : CORES) {
        cells.add(
            one.seconds
                / (one.outside + one.collecting + projection.seconds(one.passes, points, cores)));
      }
      table.row(cells.toArray());
    }
  }

  private Recording record(String run, int threads) throws IOException {
    var recorder = new Recorder(threads);
    var said = new StringWriter();
    try (var scratch = new Scratch(memoryDisk);
        var team = new Team(recorder, threads)) {
      String[] arguments = arguments(run, scratch, threads).toArray(String[]::new);
      double collected = secondsCollecting();
      long start = System.nanoTime();
      if (team.call(() -> Main.execute(new PrintWriter(said), new PrintWriter(said), arguments))
          != 0) {
        throw new IOException("the run failed: " + said);
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Recording(
          seconds,
          seconds - recorder.secondsInPasses(),
          secondsCollecting() - collected,
          recorder.passes());
    }
  }

  private static double secondsCollecting() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
            .mapToLong(collector -> collector.getCollectionTime())
            .sum()
        / 1e3;
  }

  private static List<String> arguments(String run, Scratch scratch, int threads) {
    var arguments =
        new ArrayList<>(
            List.of(
                "run",
                run.equals(STEPS) ? "one-site" : "polycrystal",
                "--out=" + scratch.path(),
                "--threads=" + threads));
    List<String> overrides =
        run.equals(STEPS)
            ? List.of("grid.points=729", "grid.length=300", "time.stages=[{until=250,dt=0.05}]")
            : WholeRunTrial.overrides(Stream.of(run.split("x")).map(Integer::valueOf).toList());
    overrides.forEach(override -> arguments.add("--set=" + override));
    return arguments;
  }
}
