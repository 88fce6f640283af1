package spfc.engine.spectral;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spfc.fft.pencil.RealPencils;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/** The passes between the work arrays and the grid points: along y in 3D, then along x. */
final class PointPasses {
  private final Layout layout;
  private final Team team;
  private final @Nullable Columns columns;
  private final MemorySegment[] scratch;
  private final RowTile[] rowTiles;

  /** Each of this rank's planes of each work array. */
  private final MemorySegment[][] planes;

  /** For each worker, the planes that it is at. */
  private final MemorySegment[][] visits;

  PointPasses(
      Layout layout,
      Team team,
      @Nullable Columns columns,
      RealPencils rows,
      SlabExchange slabs,
      MemorySegment[] scratch,
      Arena arena) {
    this.layout = layout;
    this.team = team;
    this.columns = columns;
    this.scratch = scratch;
    MemorySegment[] work = slabs.work;
    var strips = new Strips(layout, slabs, rows);
    rowTiles = new RowTile[team.workers()];
    MemorySegment[] buffers = Buffers.perWorker(arena, team, work.length * rows.tileBytes());
    Arrays.setAll(
        rowTiles, worker -> new RowTile(layout, rows, strips, buffers[worker], scratch[worker]));
    planes = new MemorySegment[layout.isSolid() ? layout.part().size(layout.planes()) : 1][];
    Arrays.setAll(
        planes,
        plane ->
            layout.isSolid()
                ? slices(work, plane * layout.planeBytes(), layout.planeBytes())
                : work);
    visits = new MemorySegment[team.workers()][work.length];
  }

  private static MemorySegment[] slices(MemorySegment[] work, long first, long bytes) {
    return Arrays.stream(work)
        .map(array -> array.asSlice(first, bytes))
        .toArray(MemorySegment[]::new);
  }

  /** The work on one tile or strip of a plane. */
  private interface Step {
    void run(int plane, int index, MemorySegment[] work, int worker);
  }

  private record Sweep(int count, Step step) {}

  void run(Operand operand, boolean inverse, Consumer<RowTile> task, boolean forward) {
    int components = operand.components(layout.grid());
    int first = layout.firstRowTile();
    int tiles = (layout.endRowTile() - first) / planes.length;
    Step rows =
        (plane, tile, work, worker) -> {
          RowTile points = rowTiles[worker].moveTo(first + plane * tiles + tile, components, work);
          if (inverse) {
            points.inverse();
          }
          task.accept(points);
          if (forward) {
            points.forward();
          }
        };
    Columns y = columns;
    if (y == null) {
      spread(new Sweep(tiles, rows));
      return;
    }
    long stripBytes = layout.stripBytes();
    Step before =
        (_, strip, work, worker) ->
            y.inverse(operand, strip, work, strip * stripBytes, scratch[worker]);
    Step after =
        (_, strip, work, worker) ->
            y.forward(operand, strip, work, strip * stripBytes, scratch[worker]);
    Sweep[] sweeps = {
      new Sweep(inverse ? layout.strips() : 0, before),
      new Sweep(tiles, rows),
      new Sweep(forward ? layout.strips() : 0, after)
    };
    if (takesWholePlanes()) {
      team.run(
          planes.length, (plane, worker) -> finishPlane(plane, worker, sweeps, inverse && forward));
    } else {
      Arrays.stream(sweeps).forEach(this::spread);
    }
  }

  /** Into how many parts a pass cuts this rank's points. */
  int parts() {
    return takesWholePlanes() ? planes.length : layout.endRowTile() - layout.firstRowTile();
  }

  /** Whether there are planes enough to go round. */
  private boolean takesWholePlanes() {
    return planes.length >= 2 * team.active();
  }

  private void spread(Sweep sweep) {
    team.run(
        sweep.count * planes.length,
        (index, worker) ->
            sweep.step.run(
                index / sweep.count, index % sweep.count, planes[index / sweep.count], worker));
  }

  /**
   * A worker finishes a whole plane while it is in cache. On a round trip the third component lives
   * only that long, so each worker keeps it in the first plane of its share.
   */
  private void finishPlane(int plane, int worker, Sweep[] sweeps, boolean roundTrip) {
    MemorySegment[] work = visits[worker];
    for (int part = 0; part < work.length; part++) {
      work[part] =
          planes[part == 2 && roundTrip ? planes.length * worker / team.active() : plane][part];
    }
    for (Sweep sweep : sweeps) {
      for (int index = 0; index < sweep.count; index++) {
        sweep.step.run(plane, index, work, worker);
      }
    }
  }
}
