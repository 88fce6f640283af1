package spfc.bench.guard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.bench.Scratch;
import spfc.bench.run.Programs;
import spfc.engine.problem.Model;
import spfc.fft.simd.Simd;

/**
 * Times an evaluation in this checkout and in an earlier commit, in short slices that alternate, at
 * each vector width and in each precision. It fails if this checkout is slower.
 */
@Command(name = "bench/run guard", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Guard implements Callable<Integer> {
  private static final Path HERE = Path.of(".");
  private static final Duration WARM_UP = Duration.ofSeconds(5);

  /** Two JVMs on the same code differ by a few percent. */
  private static final double LEAST_GAIN = 0.94;

  @Parameters(index = "0", paramLabel = "COMMIT")
  private String commit = "";

  @Parameters(index = "1..*", paramLabel = "SHAPE")
  private List<String> shapes =
      List.of("243x243", "525x525", "1215x1215", "81x81x81", "105x105x105", "135x135x135");

  @Option(names = "--model")
  private Model model = Model.SPFC;

  @Option(names = "--seconds", description = "For each row, after the warm-up.")
  private int seconds = 15;

  private Guard() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Guard()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Programs.buildSpfc();
    try (var scratch = new Scratch()) {
      Path earlier = scratch.path();
      Programs.run(Map.of(), "git", "clone", "--shared", "--no-checkout", HERE, earlier);
      Programs.run(
          Map.of(),
          "git",
          "-C",
          earlier,
          "checkout",
          Programs.run(Map.of(), "git", "rev-parse", commit).strip());
      Programs.run(Map.of(), earlier.resolve("spfc"), "--version");
      var table =
          MarkdownTable.printed(
              "grid",
              "bits",
              "double, ns a point",
              "gain",
              "single, ns a point",
              "gain",
              "double ÷ single");
      double least = Double.POSITIVE_INFINITY;
      for (long bits :
          Simd.VECTOR_BYTES == 64 ? List.of(512L, 256L) : List.of(8 * Simd.VECTOR_BYTES)) {
        for (String shape : shapes) {
          least = Math.min(least, compare(earlier, shape, bits, table));
        }
      }
      if (least < LEAST_GAIN) {
        System.err.println("error: this checkout is slower than " + commit);
      }
      return least < LEAST_GAIN ? 1 : 0;
    }
  }

  /** Adds a row, and returns its least gain. */
  private double compare(Path earlier, String shape, long bits, MarkdownTable table)
      throws IOException {
    List<String> options = bits < 8 * Simd.VECTOR_BYTES ? List.of("-XX:UseAVX=2") : List.of();
    List<String> inDouble = List.of(shape, model.name(), "DOUBLE");
    List<String> inSingle = List.of(shape, model.name(), "SINGLE");
    boolean hadSingle =
        Files.exists(earlier.resolve("engine/src/main/java/spfc/engine/problem/Precision.java"));
    try (var before = new Contender(earlier, options, inDouble);
        var now = new Contender(HERE, options, inDouble);
        var single = new Contender(HERE, options, inSingle);
        var singleBefore = hadSingle ? new Contender(earlier, options, inSingle) : null) {
      alternate(Stream.of(before, now, single, singleBefore).filter(Objects::nonNull).toList());
      double gain = before.timeOver(now);
      double singleGain = singleBefore == null ? Double.NaN : singleBefore.timeOver(single);
      table.row(shape, bits, now.nanos(), gain, single.nanos(), singleGain, now.timeOver(single));
      return hadSingle ? Math.min(gain, singleGain) : gain;
    }
  }

  private void alternate(List<Contender> contenders) throws IOException {
    for (Contender contender : contenders) {
      contender.warmUp(WARM_UP);
    }
    for (long end = System.nanoTime() + seconds * 1_000_000_000L; System.nanoTime() < end; ) {
      for (Contender contender : contenders) {
        contender.timeSlice();
      }
    }
  }
}
