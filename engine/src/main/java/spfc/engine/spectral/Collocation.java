package spfc.engine.spectral;

import static spfc.fft.simd.Simd.CACHE_LINE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import spfc.engine.field.Grid;
import spfc.fft.pencil.RealPencils;
import spfc.fft.team.Team;

/**
 * The way from modes to grid points and back, with the caller's work done while a tile is in cache.
 *
 * <p>Each direction takes two passes, which meet in the work arrays. A pass over the modes may
 * finish an analysis and begin the next synthesis, and a pass over the points may finish a
 * synthesis and begin an analysis, so a whole cycle can sweep memory as few as two times.
 */
public final class Collocation implements AutoCloseable {
  /** Which transforms surround the task of a pass. */
  public enum Route {
    /** None: the task has a buffer to itself, and the work arrays are not transformed. */
    STAY(false, false),
    /** The task reads what arrives. */
    ARRIVE(true, false),
    /** What the task writes departs. */
    DEPART(false, true),
    /** The task turns what arrives into what departs. */
    TURN(true, true);

    private final boolean arrives;
    private final boolean departs;

    Route(boolean arrives, boolean departs) {
      this.arrives = arrives;
      this.departs = departs;
    }
  }

  private final Layout layout;
  private final Arena arena = Arena.ofShared();
  private final Team team;
  private final ModePasses modePasses;
  private final PointPasses pointPasses;
  final RealPencils rows;
  final Axis y;
  final Axis last;
  private long passes;
  private long nanosInPasses;

  /** Makes room for {@code operand}, and for {@link Operand#VALUE} in any case. */
  public Collocation(Grid grid, Operand operand, Team team) {
    this.team = team;
    layout = new Layout(grid);
    rows = new RealPencils(grid.points(0));
    y = new Axis(grid, 1);
    last = layout.isSolid() ? new Axis(grid, 2) : y;
    var modes = new Modes(layout, y, last);
    int padding = (int) (layout.stripBytes() / ELEMENT_BYTES) - y.points;
    var inPlane = new Columns(y, Derivatives.inPlane(y, modes), grid.dimension(), padding);
    MemorySegment[] work = allocate(operand.components(grid), layout.workBytes());
    long scratchBytes =
        Math.max(
            rows.scratchBytes(),
            Math.max(y.transform.scratchBytes(), last.transform.scratchBytes()));
    MemorySegment[] scratch = allocate(team.workers(), scratchBytes);
    Columns first =
        layout.isSolid() ? new Columns(last, Derivatives.alongZ(last, modes), 2, 0) : inPlane;
    modePasses = new ModePasses(layout, team, modes, first, work, scratch, arena);
    pointPasses =
        new PointPasses(
            layout, team, layout.isSolid() ? inPlane : null, rows, work, scratch, arena);
  }

  /** The memory of a collocation by itself, with a generous bound for its workers' buffers. */
  public static long memoryBytes(Grid grid, Operand operand, int workers) {
    long longest = Arrays.stream(grid.shape()).max().orElseThrow();
    long buffers = (2 * ModePasses.BUNDLE + 6) * longest * ELEMENT_BYTES;
    return operand.components(grid) * new Layout(grid).workBytes() + workers * buffers;
  }

  /** The sizes of things. */
  public Layout layout() {
    return layout;
  }

  /** The threads that run the passes. */
  public Team team() {
    return team;
  }

  /** Buffers of zeros, cleared in parallel, that live as long as this collocation. */
  public MemorySegment[] allocate(int count, long bytes) {
    var buffers = new MemorySegment[count];
    team.run(count, (index, _) -> buffers[index] = arena.allocate(bytes, CACHE_LINE));
    return buffers;
  }

  /** Runs {@code task} on every tile of modes. An analysis arrives unnormalised. */
  public void overModes(Operand operand, Route route, Consumer<Pencil> task) {
    passes++;
    long start = System.nanoTime();
    modePasses.run(operand, route.arrives, task, route.departs);
    nanosInPasses += System.nanoTime() - start;
  }

  /** Runs {@code task} on every tile of points. */
  public void overPoints(Operand operand, Route route, Consumer<RowTile> task) {
    passes++;
    long start = System.nanoTime();
    pointPasses.run(operand, route.arrives, task, route.departs);
    nanosInPasses += System.nanoTime() - start;
  }

  /** The passes so far: while this stands, no spectrum and no work array has changed. */
  public long passes() {
    return passes;
  }

  /** The wall-clock time of those passes; the rest of a step is serial. */
  public long nanosInPasses() {
    return nanosInPasses;
  }

  /** Frees every buffer, and ends the team. Closing again does nothing. */
  @Override
  public void close() {
    if (arena.scope().isAlive()) {
      team.close();
      arena.close();
    }
  }
}
