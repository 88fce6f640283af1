package spfc.engine.rank;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Native memory that grows as needed, for what a transport takes and gives. Segments of any other
 * kind, on the heap or in a confined arena, would pollute the type profile that the kernels share.
 */
public final class Staging {
  private Arena arena = Arena.ofShared();
  private MemorySegment buffer = arena.allocate(1 << 12, Long.BYTES);

  /** At least so many bytes, of any content, until the next call. */
  public MemorySegment take(long bytes) {
    if (bytes > buffer.byteSize()) {
      arena.close();
      arena = Arena.ofShared();
      buffer = arena.allocate(2 * bytes, Long.BYTES);
    }
    return buffer;
  }
}
