package spfc.bench.transform;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;

/** Runs {@link TransformBenchmark} for each library in turn, shape by shape, and prints ratios. */
@Command(name = "bench/run transforms", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class TransformComparison implements Callable<Integer> {
  @Parameters(paramLabel = "SHAPE")
  private List<String> shapes =
      List.of("243x243", "315x315", "729x729", "1001x1001", "2187x2187", "81x81x81", "135x135x135");

  @Option(names = "--threads")
  private int threads = 1;

  @Option(names = "--libraries", split = ",")
  private List<Library> libraries = List.of(Library.values());

  private TransformComparison() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new TransformComparison())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws RunnerException {
    if (!Library.FFTW.isInstalled()) {
      System.err.println("FFTW is not installed, so it is skipped; on Debian it is libfftw3-dev");
    }
    var table =
        MarkdownTable.printed("shape", "spfc, µs", "FFTW, µs", "JTransforms, µs", "FFTW ÷ spfc");
    double logarithms = 0;
    for (String shape : shapes) {
      Map<Library, Double> times = new EnumMap<>(Library.class);
      for (Library library : Library.values()) {
        boolean wanted = libraries.contains(library) && library.isInstalled();
        times.put(library, wanted ? medianMicros(shape, library) : Double.NaN);
      }
      List<Double> row = List.copyOf(times.values());
      double ratio = row.get(1) / row.get(0);
      table.row(shape, row.get(0), row.get(1), row.get(2), ratio);
      logarithms += Math.log(ratio);
    }
    table.row("geometric mean", "", "", "", Math.exp(logarithms / shapes.size()));
    return 0;
  }

  private double medianMicros(String shape, Library library) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(TransformBenchmark.class.getName())
            .param("shape", shape)
            .param("library", library.name())
            .param("threads", String.valueOf(threads))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (library == Library.FFTW) {
      // FFTW is native code, so the JIT needs no warm-up.
      options.warmupIterations(1);
    }
    return new Runner(options.build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }
}
