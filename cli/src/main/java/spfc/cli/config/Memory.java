package spfc.cli.config;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.Relaxation;
import spfc.engine.analysis.Analysis;
import spfc.engine.field.Grid;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Problem;
import spfc.engine.rank.Part;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Resampling;
import spfc.engine.stepper.Arithmetic;

/**
 * Whether a run fits in memory. Fields are off the heap, where nothing but the kernel's
 * out-of-memory killer would stop them, so this is asked before they are allocated.
 */
public final class Memory {
  /** What the Java runtime takes beside the fields. */
  public static final long RUNTIME_BYTES = 256L << 20;

  private static final String HERE = "this machine or container";

  private Memory() {}

  /** The machine's memory, or the limit of the container or job if that is lower. */
  public static long available() {
    return Math.min(
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize(),
        ControlGroup.memoryLimit(Path.of("/")));
  }

  /** The most bytes that a run takes, at its start or later, with the runtime. */
  public static long needed(Configuration configuration, int threads) {
    return needed(configuration, threads, Part.WHOLE);
  }

  /** The most bytes that one rank takes. */
  public static long needed(Configuration configuration, int threads, Part part) {
    return Math.max(running(configuration, threads, part), starting(configuration, threads, part));
  }

  /**
   * The bytes that resampling the start file takes, or 0. No other start needs more than the run
   * itself.
   */
  private static long starting(Configuration configuration, int threads, Part part) {
    Grid grid = indexed(configuration);
    return configuration
        .initial()
        .start()
        .flatMap(StartFile::resampledFrom)
        .map(source -> Resampling.memoryBytes(source, grid, threads, part) + RUNTIME_BYTES)
        .orElse(0L);
  }

  private static long running(Configuration configuration, int threads, Part part) {
    indexed(configuration);
    return Arithmetic.of(configuration.problem().precision())
            .memoryBytes(configuration.problem(), configuration.course(0), threads, part)
        + analysis(configuration, part)
        + RUNTIME_BYTES;
  }

  /**
   * The bytes that scheduled analysis takes on a rank. The first rank does it all, and needs a copy
   * of the whole field if there are others.
   */
  private static long analysis(Configuration configuration, Part part) {
    Problem problem = configuration.problem();
    return configuration.analysis().isEmpty()
            || configuration.relaxation().isPresent()
            || part.rank() > 0
        ? 0
        : Analysis.memoryBytes(problem)
            + (part.count() > 1 ? problem.grid().size() * Double.BYTES : 0);
  }

  /** Refuses more ranks than the grid can be cut for. */
  public static void checkRanks(Configuration configuration, int ranks) {
    Grid grid = indexed(configuration);
    int most = Arithmetic.of(configuration.problem().precision()).mostRanks(grid);
    if (ranks > most) {
      throw new InputException(
          "%s: grid.points: %s make %s, too few for %s ranks; start at most %s, with more threads each"
              .formatted(
                  configuration.gridPlace(),
                  grid,
                  most == 1 ? "1 slab" : most + " slabs",
                  ranks,
                  most));
    }
  }

  /** Refuses a run whose ranks on one machine need more than its {@code available} bytes. */
  public static void checkMachine(
      Configuration configuration, int threads, List<Part> parts, String machine, long available) {
    long needed = parts.stream().mapToLong(part -> running(configuration, threads, part)).sum();
    long analysis = parts.stream().mapToLong(part -> analysis(configuration, part)).sum();
    if (needed - analysis > available) {
      throw new InputException(
          "%s: grid.points: %s need at least %s of memory on %s, which has %s; use more machines, or fewer points"
              .formatted(
                  configuration.gridPlace(),
                  configuration.problem().grid(),
                  Units.bytes(needed - analysis),
                  machine,
                  Units.bytes(available)));
    }
    if (needed > available) {
      throw new InputException(
          "scheduled analysis takes the whole field to the first rank, which needs %s more than the %s left on %s; remove analysis.every and analysis.times, and run `spfc analyze` on the snapshots on a larger machine"
              .formatted(
                  Units.bytes(needed - available),
                  Units.bytes(available - needed + analysis),
                  machine));
    }
    checkStart(configuration, threads, parts, machine, available);
  }

  private static void checkStart(
      Configuration configuration, int threads, List<Part> parts, String machine, long available) {
    long needed = parts.stream().mapToLong(part -> starting(configuration, threads, part)).sum();
    if (needed > available) {
      throw new InputException(
          "resampling %s needs at least %s of memory on %s, which has %s; use more memory, or share the run among more machines"
              .formatted(
                  configuration.initial().start().orElseThrow().name(),
                  Units.bytes(needed),
                  machine,
                  Units.bytes(available)));
    }
  }

  /** Refuses a run that is too large for this machine or container. */
  public static void check(Configuration configuration, int threads) {
    check(configuration, threads, available());
  }

  /** Refuses a run that needs more than {@code available} bytes. */
  public static void check(Configuration configuration, int threads, long available) {
    require(
        configuration.gridPlace() + ": grid.points",
        configuration.problem().grid(),
        running(configuration, threads, Part.WHOLE),
        available);
    checkStart(configuration, threads, List.of(Part.WHOLE), HERE, available);
  }

  /**
   * Refuses a relaxation that does not fit in memory together with three more fields of its grid.
   * The error begins with {@code place}.
   */
  public static void checkRelaxation(String place, FreeEnergy energy, Grid grid, int threads) {
    long needed = Relaxation.memoryBytes(energy, indexed(place, grid), threads);
    require(place, grid, needed + 3 * grid.size() * Double.BYTES + RUNTIME_BYTES, available());
  }

  private static Grid indexed(Configuration configuration) {
    return indexed(configuration.gridPlace() + ": grid.points", configuration.problem().grid());
  }

  /** Returns the grid, unless it is too large even for its memory to be counted. */
  private static Grid indexed(String place, Grid grid) {
    if (!Layout.canIndex(grid)) {
      throw new InputException(
          "%s: %s need at least %s of memory for a single field, and are more than spfc can index; use fewer points"
              .formatted(place, grid, Units.bytes(grid.size() * Double.BYTES)));
    }
    return grid;
  }

  private static void require(String place, Grid grid, long needed, long available) {
    if (needed > available) {
      throw new InputException(
          "%s: %s need at least %s of memory, but this machine or container has %s; use fewer points, or more memory"
              .formatted(place, grid, Units.bytes(needed), Units.bytes(available)));
    }
  }
}
