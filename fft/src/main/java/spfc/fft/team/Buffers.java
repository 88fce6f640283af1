package spfc.fft.team;

import static spfc.fft.simd.Simd.CACHE_LINE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import spfc.fft.team.Scheduler.Order;

/**
 * Memory that lies near the workers that use it. The system places a page in the memory of the
 * socket that first touches it, and {@link Arena#allocate} touches all of them on the calling
 * thread. The JDK allocates without that only internally, so this needs the option {@code
 * --add-exports java.base/jdk.internal.foreign}; without it, buffers come from the calling thread.
 */
public final class Buffers {
  private static final long PAGE_BYTES = 1 << 21;
  private static final Optional<Method> ALLOCATE_UNTOUCHED = findAllocator();

  private Buffers() {}

  /** A buffer of any content, whose pages go to whoever writes them first. */
  public static MemorySegment untouched(Arena arena, long bytes) {
    if (ALLOCATE_UNTOUCHED.isEmpty()) {
      return arena.allocate(bytes, CACHE_LINE);
    }
    try {
      return (MemorySegment) ALLOCATE_UNTOUCHED.get().invoke(arena, bytes, CACHE_LINE);
    } catch (ReflectiveOperationException failure) {
      if (failure.getCause() instanceof OutOfMemoryError memory) {
        throw memory;
      }
      throw new IllegalStateException("cannot allocate " + bytes + " bytes", failure);
    }
  }

  /**
   * A buffer of zeros, in which each tile's part is first touched by the worker whose share that
   * tile is in.
   *
   * @param start the offset of each tile, and for {@code tiles} the size of the whole
   */
  public static MemorySegment zeros(Arena arena, Team team, int tiles, IntToLongFunction start) {
    MemorySegment buffer = untouched(arena, start.applyAsLong(tiles));
    team.run(
        tiles,
        Order.OWN_SHARE,
        (tile, _) -> {
          long from = start.applyAsLong(tile);
          buffer.asSlice(from, start.applyAsLong(tile + 1) - from).fill((byte) 0);
        });
    return buffer;
  }

  /** A buffer of zeros whose pages are spread evenly among the workers. */
  public static MemorySegment zeros(Arena arena, Team team, long bytes) {
    return zeros(
        arena,
        team,
        Math.toIntExact(Math.ceilDiv(bytes, PAGE_BYTES)),
        page -> Math.min(bytes, page * PAGE_BYTES));
  }

  /** A buffer of zeros for each worker. */
  public static MemorySegment[] perWorker(Arena arena, Team team, long bytes) {
    var buffers = new MemorySegment[team.workers()];
    team.run(
        buffers.length,
        Order.OWN_SHARE,
        (worker, _) -> buffers[worker] = arena.allocate(bytes, CACHE_LINE));
    return buffers;
  }

  private static Optional<Method> findAllocator() {
    // One use of a confined arena would make C2 compile every kernel for both kinds.
    try (var arena = Arena.ofShared()) {
      Method method = arena.getClass().getMethod("allocateNoInit", long.class, long.class);
      return Optional.of(method).filter(found -> found.canAccess(arena));
    } catch (NoSuchMethodException absent) {
      return Optional.empty();
    }
  }
}
