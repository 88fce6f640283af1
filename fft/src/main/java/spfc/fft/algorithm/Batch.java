package spfc.fft.algorithm;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;

import java.util.Arrays;
import java.util.List;

/**
 * Transforms of one length within a tile: where each starts, and the stride of all, in elements.
 */
final class Batch {
  /** About what the first-level cache holds beside the tables. */
  private static final long CACHE_BYTES = 32 * 1024;

  static final Batch WHOLE_TILE = new Batch(new int[] {0}, 1);

  private final int[] starts;
  private final int stride;

  private Batch(int[] starts, int stride) {
    this.starts = starts;
    this.stride = stride;
  }

  int[] starts() {
    return starts;
  }

  long strideBytes() {
    return stride * ELEMENT_BYTES;
  }

  /**
   * The batch of {@code count} consecutive blocks of {@code length} elements within each transform
   * of this batch, from position {@code first} on.
   */
  Batch blocks(int first, int count, int length) {
    return new Batch(spread(first, count, length), stride);
  }

  /** The batch that splits each transform of this one into {@code count} interleaved transforms. */
  Batch interleaved(int count) {
    return new Batch(spread(0, count, 1), stride * count);
  }

  /** Schedules as many transforms at a time as fit the cache, so that each is finished there. */
  void schedule(Algorithm algorithm, List<Pass> passes) {
    int atOnce =
        algorithm instanceof Leaf
            ? starts.length
            : (int) Math.max(1, CACHE_BYTES / (algorithm.length() * ELEMENT_BYTES));
    for (int from = 0; from < starts.length; from += atOnce) {
      int[] some = Arrays.copyOfRange(starts, from, Math.min(starts.length, from + atOnce));
      algorithm.schedule(new Batch(some, stride), passes);
    }
  }

  private int[] spread(int first, int count, int step) {
    var spread = new int[starts.length * count];
    Arrays.setAll(spread, index -> starts[index / count] + (first + index % count * step) * stride);
    return spread;
  }
}
