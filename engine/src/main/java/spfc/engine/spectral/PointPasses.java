package spfc.engine.spectral;

import static spfc.fft.simd.Simd.CACHE_LINE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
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
  private final MemorySegment[] work;
  private final MemorySegment[] scratch;
  private final RowTile[] rowTiles;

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
    this.work = work;
    this.scratch = scratch;
    RowExchange exchange = RowTile.exchange(layout, rows);
    rowTiles = new RowTile[team.workers()];
    for (int worker = 0; worker < rowTiles.length; worker++) {
      MemorySegment buffer = arena.allocate(work.length * rows.tileBytes(), CACHE_LINE);
      rowTiles[worker] = new RowTile(layout, rows, exchange, work, buffer, scratch[worker]);
    }
  }

  void run(Operand operand, boolean synthesize, Consumer<RowTile> task, boolean analyze) {
    int components = operand.components(layout.grid());
    Team.Task rows =
        (tile, worker) -> {
          RowTile points = rowTiles[worker].moveTo(tile, components);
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
      team.run(layout.rowTiles(), rows);
      return;
    }
    int strips = layout.strips();
    long stripBytes = layout.stripBytes();
    Team.Task before =
        (strip, worker) ->
            y.inverse(operand, strip % strips, work, strip * stripBytes, scratch[worker]);
    Team.Task after =
        (strip, worker) ->
            y.forward(operand, strip % strips, work, strip * stripBytes, scratch[worker]);
    runInPlanes(
        new Part(synthesize ? strips : 0, before),
        new Part(layout.rowTilesPerPlane(), rows),
        new Part(analyze ? strips : 0, after));
  }

  private record Part(int tilesPerPlane, Team.Task task) {}

  /** Given planes enough to go round, a worker finishes a whole one while it is in cache. */
  private void runInPlanes(Part... parts) {
    if (layout.planes() < 2 * team.workers()) {
      for (Part part : parts) {
        team.run(part.tilesPerPlane * layout.planes(), part.task);
      }
      return;
    }
    team.run(
        layout.planes(),
        (plane, worker) -> {
          for (Part part : parts) {
            for (int tile = 0; tile < part.tilesPerPlane; tile++) {
              part.task.run(plane * part.tilesPerPlane + tile, worker);
            }
          }
        });
  }
}
