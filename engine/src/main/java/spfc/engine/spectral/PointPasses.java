package spfc.engine.spectral;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spfc.fft.pencil.RealPencils;
import spfc.fft.pencil.RowExchange;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/** The passes between the work arrays and the grid points: along y in 3D, then along x. */
final class PointPasses {
  private final Layout layout;
  private final Team team;
  private final @Nullable Columns columns;
  private final MemorySegment[] scratch;
  private final RowTile[] rowTiles;

  /** Each plane of each work array. */
  private final MemorySegment[][] planes;

  /** For each worker, the planes that it is at. */
  private final MemorySegment[][] visits;

  PointPasses(
      Layout layout,
      Team team,
      @Nullable Columns columns,
      RealPencils rows,
      MemorySegment[] work,
      MemorySegment[] scratch,
      Arena arena) {
    this.layout = layout;
    this.team = team;
    this.columns = columns;
    this.scratch = scratch;
    RowExchange exchange = RowTile.exchange(layout, rows);
    rowTiles = new RowTile[team.workers()];
    MemorySegment[] buffers = Buffers.perWorker(arena, team, work.length * rows.tileBytes());
    Arrays.setAll(
        rowTiles, worker -> new RowTile(layout, rows, exchange, buffers[worker], scratch[worker]));
    planes = new MemorySegment[layout.planes()][work.length];
    for (int plane = 0; plane < planes.length; plane++) {
      long first = plane * layout.planeBytes();
      Arrays.setAll(planes[plane], part -> work[part].asSlice(first, layout.planeBytes()));
    }
    visits = new MemorySegment[team.workers()][work.length];
  }

  /** The work on one tile or strip of a plane. */
  private interface Step {
    void run(int plane, int index, MemorySegment[] work, int worker);
  }

  private record Part(int count, Step step) {}

  void run(Operand operand, boolean inverse, Consumer<RowTile> task, boolean forward) {
    int components = operand.components(layout.grid());
    int tiles = layout.rowTilesPerPlane();
    Step rows =
        (plane, tile, work, worker) -> {
          RowTile points = rowTiles[worker].moveTo(plane * tiles + tile, components, work);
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
      spread(new Part(tiles, rows));
      return;
    }
    long stripBytes = layout.stripBytes();
    Step before =
        (_, strip, work, worker) ->
            y.inverse(operand, strip, work, strip * stripBytes, scratch[worker]);
    Step after =
        (_, strip, work, worker) ->
            y.forward(operand, strip, work, strip * stripBytes, scratch[worker]);
    Part[] parts = {
      new Part(inverse ? layout.strips() : 0, before),
      new Part(tiles, rows),
      new Part(forward ? layout.strips() : 0, after)
    };
    if (takesWholePlanes()) {
      team.run(
          planes.length, (plane, worker) -> finishPlane(plane, worker, parts, inverse && forward));
    } else {
      Arrays.stream(parts).forEach(this::spread);
    }
  }

  /** Whether there are planes enough to go round. */
  boolean takesWholePlanes() {
    return planes.length >= 2 * team.active();
  }

  private void spread(Part part) {
    team.run(
        part.count * planes.length,
        (index, worker) ->
            part.step.run(
                index / part.count, index % part.count, planes[index / part.count], worker));
  }

  /**
   * A worker finishes a whole plane while it is in cache. On a round trip the third component lives
   * only that long, so each worker keeps it in the first plane of its share.
   */
  private void finishPlane(int plane, int worker, Part[] parts, boolean roundTrip) {
    MemorySegment[] work = visits[worker];
    for (int part = 0; part < work.length; part++) {
      work[part] =
          planes[part == 2 && roundTrip ? planes.length * worker / team.active() : plane][part];
    }
    for (Part part : parts) {
      for (int index = 0; index < part.count; index++) {
        part.step.run(plane, index, work, worker);
      }
    }
  }
}
