package spfc.engine.stepper;

/** Notices when an iteration has stopped making progress. */
final class Patience {
  private final int limit;
  private double leastError = Double.POSITIVE_INFINITY;
  private double gain;
  private int idle;

  /** Patience with an iteration, which has stalled after {@code limit} turns without progress. */
  Patience(int limit) {
    this.limit = limit;
  }

  /**
   * Takes note of a turn, and tells whether the iteration has stalled. Progress is a new least
   * error, or gains in energy that add up to more than {@code negligible}.
   */
  boolean isExhausted(double error, double newGain, double negligible) {
    gain += newGain;
    if (error < leastError || gain > negligible) {
      leastError = Math.min(error, leastError);
      gain = 0;
      idle = 0;
    }
    return ++idle > limit;
  }

  /**
   * Forgets the least error so far, because the problem has changed and later errors are not
   * comparable.
   */
  void reset() {
    leastError = Double.POSITIVE_INFINITY;
  }

  void save(Entries entries, String key) {
    entries.putNumbers(key, leastError, gain, idle);
  }

  void restore(Entries entries, String key) {
    double[] saved = entries.numbers(key, length -> length == 3);
    leastError = saved[0];
    gain = saved[1];
    idle = (int) saved[2];
  }
}
