package spfc.cli.command;

import static spfc.cli.support.Units.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.DriveKeys;
import spfc.cli.config.Memory;
import spfc.cli.config.ModelSummary;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.cli.support.Version;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.rank.Part;
import spfc.engine.stepper.Arithmetic;
import spfc.fft.Transforms;

/** {@code spfc info}. */
@Command(
    name = "info",
    description = "Describes this machine and, without running it, checks a configuration.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class InfoCommand extends Subcommand {
  private static final int SIZES_EACH_WAY = 2;

  private final int threads = Runtime.getRuntime().availableProcessors();

  @Parameters(
      arity = "0..1",
      paramLabel = "CONFIG",
      description = "A file or preset, whose FFT plan, memory and faster sizes are shown.")
  private @Nullable String config;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key, as in grid.points=729. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "Gives the memory of each of this many MPI ranks.")
  private @Nullable Integer ranks;

  @Mixin private FromOption from;

  @Override
  public Integer call() {
    if (config == null) {
      if (!overrides.isEmpty() || ranks != null) {
        throw new InputException(
            (ranks != null ? "--ranks" : "--set")
                + " needs a configuration; name a file or a preset");
      }
      describeMachine();
      return ExitCode.OK;
    }
    Configuration configuration =
        ConfigurationLoader.read(config, from.after(overrides)).fitBox().run();
    if (ranks != null && ranks < 1) {
      throw new InputException("--ranks must be at least 1, not " + ranks);
    }
    Memory.checkRanks(configuration, ranks != null ? ranks : 1);
    describeMachine();
    out().println();
    describe(configuration);
    configuration.warnings().forEach(this::warn);
    if (ranks == null) {
      Memory.check(configuration, threads);
    }
    return ExitCode.OK;
  }

  private void describeMachine() {
    row("spfc", Version.current());
    row("Java", Runtime.version() + ", " + System.getProperty("java.vm.name"));
    row(
        "vector width",
        "%s doubles (%s bits), %s FMA"
            .formatted(
                Transforms.lanes(),
                Transforms.lanes() * Double.SIZE,
                Transforms.usesFma() ? "with" : "without"));
    if (!Transforms.isAccelerated()) {
      row("", "this JVM does not compile vector code, so runs will be very slow");
    }
    row("threads", threads);
    row("memory", Units.bytes(Memory.available()));
  }

  private void describe(Configuration configuration) {
    Problem problem = configuration.problem();
    Grid grid = problem.grid();
    row("configuration", Names.shorten(configuration.name()));
    row("model", ModelSummary.line(Equation.of(problem)));
    row("grid", grid);
    row(
        "spacing",
        IntStream.range(0, grid.dimension())
            .mapToObj(axis -> number(grid.spacing(axis), 4))
            .collect(Collectors.joining(" x ")));
    List<Stage> stages = problem.stages();
    List<Drive> drives = problem.drives();
    for (int index = 0; index < stages.size(); index++) {
      double from = problem.startOf(index);
      row(
          "stage",
          "t = %s to %s: %s%s"
              .formatted(
                  number(from),
                  number(stages.get(index).until()),
                  steps(stages.get(index), from),
                  DriveKeys.describe(drives.get(index))));
    }
    row("precision", Names.of(problem.precision()));
    row("memory needed", Units.bytes(Memory.needed(configuration, threads)));
    int most = Arithmetic.of(problem.precision()).mostRanks(grid);
    row("MPI ranks", "at most " + most);
    (ranks != null
            ? IntStream.of(ranks)
            : IntStream.of(2, 8, 32, 128).filter(count -> count <= most))
        .forEach(count -> describeRanks(configuration, count));
    IntStream.range(0, grid.dimension()).map(grid::points).distinct().forEach(this::describePlan);
  }

  private void describeRanks(Configuration configuration, int count) {
    IntToLongFunction needed = rank -> Memory.needed(configuration, threads, new Part(rank, count));
    long first = needed.applyAsLong(0);
    long others = IntStream.range(1, count).mapToLong(needed).max().orElse(first);
    row(
        "  on " + count,
        configuration.analysis().isEmpty() || count == 1
            ? Units.bytes(Math.max(first, others)) + " each"
            : "%s for the first, which analyses, and %s for each other"
                .formatted(Units.bytes(first), Units.bytes(others)));
  }

  private static String steps(Stage stage, double from) {
    return switch (stage) {
      case Stage.Fixed fixed -> fixed.steps(from) + " steps of " + number(fixed.stepSize(from));
      case Stage.Adaptive adaptive ->
          "adaptive steps up to %s, tolerance %s"
              .formatted(number(adaptive.maxDt()), number(adaptive.tolerance()));
    };
  }

  private void describePlan(int points) {
    row("FFT of " + points, Transforms.describe(points));
    if (!Transforms.isFast(points)) {
      row("", "a large prime factor makes this slow; faster sizes nearby: " + tunedSizes(points));
    } else if (points % 2 == 0) {
      row("", "fast; the tuned sizes are odd, and those nearby are " + tunedSizes(points));
    }
  }

  /** The nearest odd sizes with small factors only, below and above. */
  private static String tunedSizes(int points) {
    return IntStream.of(-1, 1)
        .flatMap(
            way ->
                IntStream.iterate(points + way, n -> n > 1 && n <= Grid.MAX_POINTS, n -> n + way)
                    .filter(size -> size % 2 == 1 && Transforms.isFast(size))
                    .limit(SIZES_EACH_WAY))
        .sorted()
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(", "));
  }

  private void row(String label, Object value) {
    out().printf("%-15s%s%n", label, value);
  }
}
