package spfc.cli.config;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.Relaxation;
import spfc.engine.Simulation;
import spfc.engine.analysis.Analysis;
import spfc.engine.field.Grid;
import spfc.engine.problem.FreeEnergy;

/**
 * Whether a run fits in memory. Fields are off the heap, where nothing but the kernel's
 * out-of-memory killer would stop them, so this is asked before they are allocated.
 */
public final class Memory {
  /** What the Java runtime takes beside the fields. */
  public static final long RUNTIME_BYTES = 256L << 20;

  /** No machine holds one field of this size, and the bytes of a run might overflow a long. */
  private static final long HOPELESS_BYTES = 1L << 50;

  private Memory() {}

  /** The machine's memory, or the limit of the container or job if that is lower. */
  public static long available() {
    return Math.min(
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize(),
        ControlGroup.memoryLimit(Path.of("/")));
  }

  /** The bytes that a run takes: the simulation, any analysis, the runtime. */
  public static long needed(Configuration configuration, int threads) {
    Grid grid = configuration.problem().grid();
    long field = grid.size() * Double.BYTES;
    if (field >= HOPELESS_BYTES) {
      return field;
    }
    long analysis =
        configuration.analysis().isEmpty() ? 0 : Analysis.memoryBytes(configuration.problem());
    return Simulation.memoryBytes(configuration.problem(), threads) + analysis + RUNTIME_BYTES;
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
        needed(configuration, threads),
        available);
  }

  /** Refuses a relaxation that is too large, and blames {@code place}. */
  public static void checkRelaxation(String place, FreeEnergy energy, Grid grid, int threads) {
    long field = grid.size() * Double.BYTES;
    require(
        place,
        grid,
        field >= HOPELESS_BYTES
            ? field
            : Relaxation.memoryBytes(energy, grid, threads) + field + RUNTIME_BYTES,
        available());
  }

  private static void require(String place, Grid grid, long needed, long available) {
    if (needed > available) {
      throw new InputException(
          "%s: %s need at least %s of memory, but this machine or container has %s; use fewer points, or more memory"
              .formatted(place, grid, Units.bytes(needed), Units.bytes(available)));
    }
  }
}
