package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.model.Operand;
import spfc.engine.rank.Ranks;
import spfc.fft.pencil.RealPencils;
import spfc.fft.team.Buffers;
import spfc.fft.team.Scheduler;
import spfc.fft.team.Team;

/**
 * The way from modes to grid points and back, with the caller's work done while a tile is in cache.
 *
 * <p>Each direction takes two passes, which meet in a {@link SlabExchange}. A pass over the modes
 * may finish a forward transform and begin the next inverse, and a pass over the points may finish
 * an inverse and begin a forward transform, so a whole cycle can read the memory only twice.
 */
public final class Collocation implements AutoCloseable {
  /** Which transforms surround the task of a pass. */
  public enum Transform {
    /** None: the task has a buffer to itself, and the work arrays are left alone. */
    NONE(false, false),
    /** The task reads the end of the transform that the last pass began. */
    BEFORE(true, false),
    /** What the task writes begins a transform, which the next pass ends. */
    AFTER(false, true),
    /** The task reads the end of one transform, and what it writes begins the next. */
    BEFORE_AND_AFTER(true, true),
    /** The same, but the next transform is begun for the box that is expected next. */
    BEFORE_AND_AHEAD(true, true);

    final boolean before;
    final boolean after;

    Transform(boolean before, boolean after) {
      this.before = before;
      this.after = after;
    }
  }

  private final Layout layout;
  private final Arena arena = Arena.ofShared();
  private final Team team;
  private final Ranks ranks;
  final Modes modes;
  private final SlabExchange exchange;
  private final ModePasses modePasses;
  private final PointPasses pointPasses;
  final RealPencils rows;
  final Axis y;
  final Axis last;
  private Geometry expected;
  private long passes;

  /**
   * Allocates the buffers for transforms of {@code operand}, which also serve for {@link
   * Operand#VALUE}.
   */
  public Collocation(Grid grid, Operand operand, Team team) {
    this(grid, operand, team, Ranks.ALONE);
  }

  /**
   * Allocates this rank's buffers for transforms of {@code operand}. Every rank must then make the
   * same passes.
   */
  public Collocation(Grid grid, Operand operand, Team team, Ranks ranks) {
    this.team = team;
    this.ranks = ranks;
    layout = new Layout(grid, ranks.part());
    rows = new RealPencils(grid.points(0));
    y = new Axis(grid, 1);
    last = layout.isThreeDimensional() ? new Axis(grid, 2) : y;
    modes = new Modes(layout, y, last);
    expected = modes.geometry;
    int padding = (int) (layout.stripBytes() / ELEMENT_BYTES) - y.points;
    var inPlane = new Columns(y, new Derivatives(modes, 1, 1), grid.dimension(), padding);
    exchange = new SlabExchange(layout, ranks, operand.fields(grid.dimension()), arena, team);
    long scratchBytes =
        Math.max(
            rows.scratchBytes(),
            Math.max(y.transform.scratchBytes(), last.transform.scratchBytes()));
    MemorySegment[] scratch = Buffers.perWorker(arena, team, scratchBytes);
    Columns first =
        layout.isThreeDimensional()
            ? new Columns(last, new Derivatives(modes, 2, y.points), 2, 0)
            : inPlane;
    modePasses = new ModePasses(layout, team, modes, first, exchange, scratch, arena);
    pointPasses =
        new PointPasses(
            layout,
            team,
            layout.isThreeDimensional() ? inPlane : null,
            rows,
            exchange,
            scratch,
            arena);
  }

  /** The memory of a collocation by itself, with a generous bound for its workers' buffers. */
  public static long memoryBytes(Layout layout, Operand operand, int workers) {
    Grid grid = layout.grid();
    long longest = Arrays.stream(grid.shape()).max().orElseThrow();
    long buffers = (2 * Layout.BUNDLE + 7) * longest * ELEMENT_BYTES;
    return IntStream.range(0, operand.fields(grid.dimension()))
            .mapToLong(component -> SlabExchange.bytes(layout, component))
            .sum()
        + workers * buffers;
  }

  /** The box as it now is. */
  public Grid grid() {
    return modes.geometry.grid;
  }

  /**
   * Changes the shape of the box, as a strain does. The values at the grid points, and so all
   * spectra, stay as they are.
   */
  public void setBox(Grid grid) {
    modes.geometry = geometry(grid);
    expected = modes.geometry;
  }

  /** Tells which box will be set next, so that a transform can be begun ahead for it. */
  public void expectBox(Grid grid) {
    expected = geometry(grid);
  }

  private Geometry geometry(Grid grid) {
    return grid.equals(grid())
        ? modes.geometry
        : grid.equals(expected.grid) ? expected : new Geometry(grid, y, last);
  }

  /** Whether the last transform of {@code operand} to be begun is right for the present box. */
  public boolean isBegunInThisBox(Operand operand) {
    return operand == Operand.VALUE || modes.begun == modes.geometry;
  }

  /** The sizes of the buffers. Its grid has the sides that the box began with. */
  public Layout layout() {
    return layout;
  }

  /** The threads that run the passes. */
  public Team team() {
    return team;
  }

  /** The processes that share the passes. */
  public Ranks ranks() {
    return ranks;
  }

  /** A spectrum's mode of k = 0, which the first rank holds. All ranks must call this together. */
  public double gatherMean(MemorySegment spectrum) {
    double[] mean = {spectrum.get(SCALAR, 0)};
    ranks.gather(mean, rank -> Math.min(rank, 1));
    return mean[0];
  }

  /** A spectrum of zeros, which lives as long as this collocation. */
  public MemorySegment newSpectrum() {
    return Buffers.zeros(arena, team, modePasses.bundles(), modePasses::bundleStart);
  }

  /**
   * One block, which lives as long as this collocation, of so many arrays of zeros at the points.
   * It has room for a {@link spfc.engine.field.Field} in any case, but takes memory for that only
   * once one is written.
   */
  public MemorySegment newPointArrays(int count) {
    long bytes = layout.pointBytes();
    MemorySegment block = Buffers.untouched(arena, pointArrays(count) * bytes);
    int parts = pointPasses.parts();
    team.run(
        parts,
        Scheduler.Order.OWN_SHARE,
        (part, _) -> {
          for (int array = 0; array < count; array++) {
            block.asSlice(array * bytes + part * (bytes / parts), bytes / parts).fill((byte) 0);
          }
        });
    return block;
  }

  /** The size of a block of {@link #newPointArrays}, in arrays. */
  public static long pointArrays(int count) {
    return Math.max(count, Double.BYTES / SCALAR_BYTES);
  }

  /**
   * Keeps a model's kernel in the table that symbols may refer to, in this box and all later ones.
   */
  public void tabulate(Equation model) {
    modes.tabulate(
        KernelValues.of(model),
        Buffers.zeros(
            arena, team, modePasses.bundles(), bundle -> modePasses.bundleStart(bundle) / 2));
    // Within an agreement, since a kernel may fail at a wave number that only one rank has.
    ranks.agreeOn(() -> besideTransforms(ModeTile::table));
  }

  /**
   * Runs a task on every tile of modes, which may change only spectra that are never transformed. A
   * begun transform stays so.
   */
  public void besideTransforms(Consumer<ModeTile> task) {
    modePasses.run(Operand.VALUE, false, task, false);
  }

  /** Runs {@code task} on every tile of modes. A forward transform is not normalised. */
  public void overModes(Operand operand, Transform transform, Consumer<ModeTile> task) {
    passes++;
    if (transform.before) {
      exchange.toModes(operand);
    }
    if (transform.after) {
      modes.begun = transform == Transform.BEFORE_AND_AHEAD ? expected : modes.geometry;
    }
    modePasses.run(operand, transform.before, task, transform.after);
  }

  /** Runs {@code task} on every tile of points. */
  public void overPoints(Operand operand, Transform transform, Consumer<RowTile> task) {
    passes++;
    if (transform.before) {
      exchange.toPoints(operand);
    }
    pointPasses.run(operand, transform.before, task, transform.after);
  }

  /**
   * The number of passes so far. As long as it stays the same, no level and no work array has
   * changed.
   */
  public long passes() {
    return passes;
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
