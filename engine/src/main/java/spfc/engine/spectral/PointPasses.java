package spfc.engine.spectral;

import static spfc.fft.simd.Simd.CACHE_LINE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spfc.fft.pencil.RealPencils;
import spfc.fft.pencil.RowExchange;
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
    for (int worker = 0; worker < rowTiles.length; worker++) {
      MemorySegment buffer = arena.allocate(work.length * rows.tileBytes(), CACHE_LINE);
      rowTiles[worker] = new RowTile(layout, rows, exchange, buffer, scratch[worker]);
    }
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

  void run(Operand operand, boolean synthesize, Consumer<RowTile> task, boolean analyze) {
    int components = operand.components(layout.grid());
    int tiles = layout.rowTilesPerPlane();
    Step rows =
        (plane, tile, work, worker) -> {
          RowTile points = rowTiles[worker].moveTo(plane * tiles + tile, components, work);
          if (synthesize) {
            points.synthesize();
          }
          task.accept(points);
          if (analyze) {
            points.analyze();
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
      new Part(synthesize ? layout.strips() : 0, before),
      new Part(tiles, rows),
      new Part(analyze ? layout.strips() : 0, after)
    };
    if (planes.length >= 2 * team.workers()) {
      team.run(
          planes.length,
          (plane, worker) -> finishPlane(plane, worker, parts, synthesize && analyze));
    } else {
      Arrays.stream(parts).forEach(this::spread);
    }
  }

  private void spread(Part part) {
    team.run(
        part.count * planes.length,
        (index, worker) ->
            part.step.run(
                index / part.count, index % part.count, planes[index / part.count], worker));
  }

  /**
   * Given planes enough to go round, a worker finishes a whole one while it is in cache. On a round
   * trip the third component lives only that long, so each worker keeps it in one and the same
   * plane.
   */
  private void finishPlane(int plane, int worker, Part[] parts, boolean roundTrip) {
    MemorySegment[] work = visits[worker];
    for (int part = 0; part < work.length; part++) {
      work[part] = planes[part == 2 && roundTrip ? worker : plane][part];
    }
    for (Part part : parts) {
      for (int index = 0; index < part.count; index++) {
        part.step.run(plane, index, work, worker);
      }
    }
  }
}
