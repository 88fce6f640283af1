package spfc.engine.spectral;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spfc.engine.model.Operand;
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

  /** For each worker, the plane of each work array that it is working on. */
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
    planes =
        new MemorySegment[layout.isThreeDimensional() ? layout.part().size(layout.planes()) : 1][];
    Arrays.setAll(
        planes,
        plane ->
            layout.isThreeDimensional()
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
  private interface Work {
    void run(int plane, int index, MemorySegment[] work, int worker);
  }

  private record Round(int count, Work work) {}

  void run(Operand operand, boolean inverse, Consumer<RowTile> task, boolean forward) {

    int first = layout.firstRowTile();
    int tiles = (layout.endRowTile() - first) / planes.length;
    Work rows =
        (plane, tile, work, worker) -> {
          RowTile points = rowTiles[worker].moveTo(first + plane * tiles + tile, operand, work);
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
      spread(new Round(tiles, rows));
      return;
    }
    long stripBytes = layout.stripBytes();
    Work before =
        (_, strip, work, worker) ->
            y.inverse(operand, strip, work, strip * stripBytes, scratch[worker]);
    Work after =
        (_, strip, work, worker) ->
            y.forward(operand, strip, work, strip * stripBytes, scratch[worker]);
    Round[] rounds = {
      new Round(inverse ? layout.strips() : 0, before),
      new Round(tiles, rows),
      new Round(forward ? layout.strips() : 0, after)
    };
    if (takesWholePlanes()) {
      team.run(
          planes.length, (plane, worker) -> finishPlane(plane, worker, rounds, inverse && forward));
    } else {
      for (Round round : rounds) {
        spread(round);
      }
    }
  }

  /** Into how many parts a pass cuts this rank's points. */
  int parts() {
    return takesWholePlanes() ? planes.length : layout.endRowTile() - layout.firstRowTile();
  }

  /** Whether there are enough planes to give each worker at least two whole ones. */
  private boolean takesWholePlanes() {
    return planes.length >= 2 * team.active();
  }

  private void spread(Round round) {
    team.run(
        round.count * planes.length,
        (index, worker) ->
            round.work.run(
                index / round.count, index % round.count, planes[index / round.count], worker));
  }

  /**
   * A worker finishes a whole plane while it is in cache. On a round trip the arrays after the
   * second live only that long, so each worker keeps them in the first plane of its share.
   */
  private void finishPlane(int plane, int worker, Round[] rounds, boolean roundTrip) {
    MemorySegment[] work = visits[worker];
    for (int part = 0; part < work.length; part++) {
      work[part] =
          planes[part >= 2 && roundTrip ? planes.length * worker / team.active() : plane][part];
    }
    for (Round round : rounds) {
      for (int index = 0; index < round.count; index++) {
        round.work.run(plane, index, work, worker);
      }
    }
  }
}
