package spfc.fft.pencil;

import static spfc.fft.simd.Simd.CACHE_LINE;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** What the processor's cache holds, and how to fill it quickly. */
public final class Cache {
  /** About what the second-level cache can keep beside a worker's other data. */
  public static final long BYTES = 1 << 20;

  /** About a worker's share of the last level. Beyond it an array comes from memory. */
  public static final long SHARED_BYTES = 6 << 20;

  private Cache() {}

  /**
   * Brings a range into the cache by reading it in order, which the hardware prefetches at full
   * speed. An exchange that read the same cache lines in its own order would wait for each. Java
   * has no prefetch instruction.
   */
  public static void fetch(MemorySegment data, long from, long bytes) {
    fetch(data, from, bytes, 1, 0);
  }

  /** Brings several ranges, {@code stride} bytes apart, into the cache by reading each in order. */
  public static void fetch(MemorySegment data, long from, long bytes, int ranges, long stride) {
    int seen = 0;
    int lines = (int) (bytes / CACHE_LINE);
    for (int range = 0; range < ranges; range++) {
      long first = from + range * stride;
      for (int line = 0; line < lines; line++) {
        seen |= data.get(ValueLayout.JAVA_BYTE, first + line * CACHE_LINE);
      }
    }
    // Never true of bytes, but the compiler cannot tell, and so keeps the loads.
    if (seen == Integer.MIN_VALUE) {
      Thread.onSpinWait();
    }
  }
}
