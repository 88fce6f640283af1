package spfc.fft;

import static spfc.fft.simd.Simd.CACHE_LINE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import spfc.fft.pencil.Cache;
import spfc.fft.team.Team;

/** Runs the sweeps of a transform on a team, and owns the workers' scratch space. */
final class SweepRunner implements AutoCloseable {
  private static final Thread OTHER_THREAD = Thread.ofPlatform().unstarted(() -> {});

  private final int depth;
  private final long realPlaneBytes;
  private final long spectrumPlaneBytes;
  private final List<Sweep> inPlane;
  private final List<Sweep> acrossPlanes;
  private final Arena arena = Arena.ofShared();
  private final Team team;
  private final MemorySegment[] tiles;
  private final MemorySegment[] scratch;

  /** Follows {@code rows}, which leaves {@code width} complex numbers in each, with the columns. */
  SweepRunner(Shape shape, Sweep rows, int width, int workers) {
    depth = shape.depth();
    realPlaneBytes = (long) shape.height() * shape.length() * Double.BYTES;
    spectrumPlaneBytes = (long) shape.height() * width * 2 * Double.BYTES;
    inPlane =
        shape.height() == 1 ? List.of(rows) : List.of(rows, new ColumnSweep(shape.height(), width));
    acrossPlanes =
        depth == 1 ? List.of() : List.of(new ColumnSweep(depth, (long) shape.height() * width));
    List<Sweep> all = Stream.concat(inPlane.stream(), acrossPlanes.stream()).toList();
    tiles = allocate(workers, all.stream().mapToLong(Sweep::tileBytes).max().orElseThrow());
    scratch = allocate(workers, all.stream().mapToLong(Sweep::scratchBytes).max().orElseThrow());
    team = Team.of(workers);
  }

  private MemorySegment[] allocate(int workers, long bytes) {
    var segments = new MemorySegment[workers];
    Arrays.setAll(segments, _ -> arena.allocate(bytes, CACHE_LINE));
    return segments;
  }

  /** Refuses an array that the kernels cannot work on, before any of it is changed. */
  void check(String name, MemorySegment array, long bytes) {
    if (!array.isNative()) {
      throw new IllegalArgumentException(name + " is on the heap; allocate it from an Arena");
    }
    if (array.byteSize() < bytes) {
      throw new IllegalArgumentException(
          name + " has " + array.byteSize() + " bytes, but the plan needs " + bytes);
    }
    if (team.workers() > 1 && !array.isAccessibleBy(OTHER_THREAD)) {
      throw new IllegalArgumentException(
          name + " is confined to one thread; allocate it from Arena.ofShared()");
    }
  }

  synchronized void run(Sweep.Call call) {
    if (!arena.scope().isAlive()) {
      throw new IllegalStateException("the plan is closed");
    }
    if (call.forward()) {
      sweepPlanes(inPlane, call);
      acrossPlanes.forEach(sweep -> spread(sweep, call, 0));
    } else {
      acrossPlanes.forEach(sweep -> spread(sweep, call, 0));
      sweepPlanes(inPlane.reversed(), call);
    }
  }

  /** Given planes enough to go round, a worker finishes a whole one while it is in cache. */
  private void sweepPlanes(List<Sweep> sweeps, Sweep.Call call) {
    if (depth < 2 * team.workers()) {
      for (int plane = 0; plane < depth; plane++) {
        for (Sweep sweep : sweeps) {
          spread(sweep, call, plane);
        }
      }
      return;
    }
    team.run(
        depth,
        (plane, worker) -> {
          fetch(call.spectrum(), plane, spectrumPlaneBytes);
          if (!call.samples().equals(call.spectrum())) {
            fetch(call.samples(), plane, realPlaneBytes);
          }
          for (int index = 0; index < sweeps.size(); index++) {
            Sweep sweep = sweeps.get(index);
            for (int task = 0; task < sweep.tasks(); task++) {
              sweep.run(call, plane, task, tiles[worker], scratch[worker]);
            }
          }
        });
  }

  private static void fetch(MemorySegment array, int plane, long planeBytes) {
    if (2 * planeBytes <= Cache.BYTES) {
      Cache.fetch(array, plane * planeBytes, planeBytes);
    }
  }

  private void spread(Sweep sweep, Sweep.Call call, int plane) {
    team.run(
        sweep.tasks(),
        (task, worker) -> sweep.run(call, plane, task, tiles[worker], scratch[worker]));
  }

  /** All scratch space; results must not depend on what it holds between calls. */
  List<MemorySegment> scratchSpace() {
    return Stream.concat(Arrays.stream(tiles), Arrays.stream(scratch)).toList();
  }

  @Override
  public synchronized void close() {
    if (arena.scope().isAlive()) {
      team.close();
      arena.close();
    }
  }
}
