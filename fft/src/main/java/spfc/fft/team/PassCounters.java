package spfc.fft.team;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Counters that begin at zero in every pass. Each is stored with the number of its pass, so nobody
 * has to clear them, and a thread that is late for an old pass cannot disturb a new one.
 */
final class PassCounters {
  private static final int COUNT_BITS = 20;

  /** The largest count. */
  static final int MAX = (1 << COUNT_BITS) - 1;

  /** Counters lie two cache lines apart, since processors fetch lines in pairs. */
  private static final int SPACING = 16;

  private final AtomicLongArray values;

  PassCounters(int count) {
    values = new AtomicLongArray((count + 1) * SPACING);
  }

  /** Adds to a counter that is below {@code limit}, and returns its new value; otherwise 0. */
  int add(int counter, long pass, int amount, int limit) {
    long zero = pass << COUNT_BITS;
    while (true) {
      long stored = values.get(slot(counter));
      long count = Math.max(0, stored - zero);
      if (count >= limit) {
        return 0;
      }
      if (values.compareAndSet(slot(counter), stored, zero + count + amount)) {
        return (int) count + amount;
      }
    }
  }

  /** Whether anything was added in this pass, or in a later one. */
  boolean isPositive(int counter, long pass) {
    return values.get(slot(counter)) > pass << COUNT_BITS;
  }

  private static int slot(int counter) {
    return (counter + 1) * SPACING;
  }
}
