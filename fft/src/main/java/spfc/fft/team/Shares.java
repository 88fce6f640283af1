package spfc.fft.team;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The unclaimed tiles of a pass, as one range per worker. A worker gets the same range in every
 * pass of the same size, which keeps its data in its cache, and steals only when that is empty.
 */
final class Shares {
  static final int NONE = -1;

  /** Ranges lie two cache lines apart, since processors fetch lines in pairs. */
  private static final int SPACING = 16;

  private final int workers;

  /** The first tile in the high half of an entry, the end of the range in the low half. */
  private final AtomicLongArray ranges;

  Shares(int workers) {
    this.workers = workers;
    ranges = new AtomicLongArray((workers + 1) * SPACING);
  }

  void deal(int tiles) {
    for (int worker = 0; worker < workers; worker++) {
      long first = (long) tiles * worker / workers;
      long end = (long) tiles * (worker + 1) / workers;
      ranges.setRelease(slot(worker), first << Integer.SIZE | end);
    }
  }

  /** A tile for this worker alone, or {@link #NONE}. Thieves take from the owner's far end. */
  int claim(int worker, boolean backward) {
    int tile = take(worker, backward);
    for (int other = 1; tile == NONE && other < workers; other++) {
      tile = take((worker + other) % workers, !backward);
    }
    return tile;
  }

  private int take(int owner, boolean last) {
    while (true) {
      long range = ranges.get(slot(owner));
      int first = (int) (range >>> Integer.SIZE);
      int end = (int) range;
      if (first == end) {
        return NONE;
      }
      if (ranges.compareAndSet(
          slot(owner), range, last ? range - 1 : range + (1L << Integer.SIZE))) {
        return last ? end - 1 : first;
      }
    }
  }

  private static int slot(int worker) {
    return (worker + 1) * SPACING;
  }
}
