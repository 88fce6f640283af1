package spfc.cli.machine;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.file.PathUtils;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.run.ExitCode;
import spfc.cli.run.Messages;
import spfc.cli.run.RunOptions;
import spfc.cli.run.Runner;

/** Times a short run that is mostly start field, snapshots, analysis, checkpoint and report. */
public final class WholeRunTrial {
  /**
   * One measurement.
   *
   * @param speedup the time of one thread over this
   */
  public record Result(List<Integer> points, int threads, double seconds, double speedup) {}

  private WholeRunTrial() {}

  /** The overrides that turn the preset {@code polycrystal} into the trial run, of six steps. */
  public static List<String> overrides(List<Integer> points) {
    long size = points.stream().mapToLong(count -> count).reduce(1, Math::multiplyExact);
    return List.of(
        "grid={points=%s, length=%s}"
            .formatted(points, points.stream().map(count -> 0.75 * count).toList()),
        "model.epsilon=0.5",
        "initial.polycrystal.grains=" + Math.ceilDiv(size, 40_000),
        "time.stages=[{until=0.6, dt=0.1}]",
        "solver.tolerance=1e-3",
        "output={times=[0.1, 0.2, 0.3, 0.4, 0.5, 0.6]}",
        "analysis={times=[0.1, 0.2, 0.3, 0.4, 0.5, 0.6]}");
  }

  /** Tells {@code results} of each thread count, after one unrecorded run that warms the JVM. */
  public static void run(int side, int maxThreads, Consumer<Result> results) throws IOException {
    List<Integer> points = List.of(side, side);
    var configuration = ConfigurationLoader.read("polycrystal", overrides(points)).fitBox().run();
    var _ = seconds(configuration, maxThreads);
    double alone = 0;
    for (int threads : SpeedTrial.threadCounts(maxThreads)) {
      double seconds = seconds(configuration, threads);
      alone = threads == 1 ? seconds : alone;
      results.accept(new Result(points, threads, seconds, alone / seconds));
    }
  }

  private static double seconds(Configuration configuration, int threads) throws IOException {
    var said = new StringWriter();
    var messages = Messages.plain(new PrintWriter(said), new PrintWriter(said));
    Path directory = Files.createTempDirectory("spfc-bench");
    try {
      long start = System.nanoTime();
      int code =
          new Runner(new RunOptions(threads, Optional.empty()), messages)
              .run(configuration, new RunDirectory(directory));
      if (code != ExitCode.FINISHED) {
        throw new IOException("the trial run did not finish:\n" + said);
      }
      return (System.nanoTime() - start) / 1e9;
    } finally {
      PathUtils.deleteDirectory(directory);
    }
  }
}
