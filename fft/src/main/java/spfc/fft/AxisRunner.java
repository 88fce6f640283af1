package spfc.fft;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import spfc.fft.pencil.Cache;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * Runs the one-dimensional transforms along each axis of an array on a team, and owns the workers'
 * scratch space.
 */
final class AxisRunner implements AutoCloseable {
  private static final Thread OTHER_THREAD = Thread.ofPlatform().unstarted(() -> {});

  private final int depth;
  private final long realPlaneBytes;
  private final long spectrumPlaneBytes;
  private final List<AxisTransform> inPlane;
  private final List<AxisTransform> acrossPlanes;
  private final Arena arena = Arena.ofShared();
  private final Team team;
  private final MemorySegment[] tiles;
  private final MemorySegment[] scratch;

  /**
   * A runner that transforms the rows with {@code rows}, which leaves {@code width} complex numbers
   * in each, and then the columns.
   */
  AxisRunner(Shape shape, AxisTransform rows, int width, int workers) {
    depth = shape.depth();
    realPlaneBytes = (long) shape.height() * shape.length() * Double.BYTES;
    spectrumPlaneBytes = (long) shape.height() * width * 2 * Double.BYTES;
    inPlane =
        shape.height() == 1
            ? List.of(rows)
            : List.of(rows, new ColumnTransform(shape.height(), width));
    acrossPlanes =
        depth == 1 ? List.of() : List.of(new ColumnTransform(depth, (long) shape.height() * width));
    List<AxisTransform> all = Stream.concat(inPlane.stream(), acrossPlanes.stream()).toList();
    team = Team.of(workers);
    tiles =
        Buffers.perWorker(
            arena, team, all.stream().mapToLong(AxisTransform::tileBytes).max().orElseThrow());
    scratch =
        Buffers.perWorker(
            arena, team, all.stream().mapToLong(AxisTransform::scratchBytes).max().orElseThrow());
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

  synchronized void run(AxisTransform.Call call) {
    if (!arena.scope().isAlive()) {
      throw new IllegalStateException("the plan is closed");
    }
    if (call.forward()) {
      transformPlanes(inPlane, call);
      acrossPlanes.forEach(transform -> spread(transform, call, 0));
    } else {
      acrossPlanes.forEach(transform -> spread(transform, call, 0));
      transformPlanes(inPlane.reversed(), call);
    }
  }

  /**
   * Transforms within each plane. If there are at least two planes for each worker, a worker
   * finishes a whole plane while it is in cache.
   */
  private void transformPlanes(List<AxisTransform> transforms, AxisTransform.Call call) {
    if (depth < 2 * team.workers()) {
      for (int plane = 0; plane < depth; plane++) {
        for (AxisTransform transform : transforms) {
          spread(transform, call, plane);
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
          for (int index = 0; index < transforms.size(); index++) {
            AxisTransform transform = transforms.get(index);
            for (int task = 0; task < transform.tasks(); task++) {
              transform.run(call, plane, task, tiles[worker], scratch[worker]);
            }
          }
        });
  }

  private void fetch(MemorySegment array, int plane, long planeBytes) {
    if (2 * planeBytes <= Cache.BYTES && depth * planeBytes > Cache.SHARED_BYTES) {
      Cache.fetch(array, plane * planeBytes, planeBytes);
    }
  }

  private void spread(AxisTransform transform, AxisTransform.Call call, int plane) {
    team.run(
        transform.tasks(),
        (task, worker) -> transform.run(call, plane, task, tiles[worker], scratch[worker]));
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
