package spfc.engine.rank;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Native memory that grows as needed, for what a transport takes and gives. Segments of any other
 * kind, on the heap or in a confined arena, would pollute the type profile that the kernels share.
 */
public final class Staging {
  private MemorySegment buffer = Arena.ofAuto().allocate(1 << 12, Long.BYTES);

  /**
   * A buffer of at least {@code bytes} bytes, with any content, which is valid until the next call.
   */
  public MemorySegment take(long bytes) {
    if (bytes > buffer.byteSize()) {
      buffer = Arena.ofAuto().allocate(2 * bytes, Long.BYTES);
    }
    return buffer;
  }
}
