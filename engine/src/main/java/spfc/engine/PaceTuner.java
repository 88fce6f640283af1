package spfc.engine;

/**
 * Settles on the number of workers that steps fastest. No result depends on that number, so it may
 * be chosen by the clock. Now and then a neighbouring number is timed between two timings of the
 * present one, and is taken only if it beats both; so neither noise nor a warming JVM decides.
 */
final class PaceTuner {
  private static final long WINDOW_NANOS = 40_000_000;

  /** The windows between trials, which keeps their cost near one per cent. */
  private static final int REST = 50;

  /** Cores that were given up are tried again sooner, since a busy neighbour may have left. */
  private static final int SHORT_REST = 10;

  private static final double LEAST_GAIN = 1.05;

  private final int most;
  private final int cores;
  private int settled;
  private boolean upward;

  /** Counts up to the window before the trial (−1), the trial (0) and the window after it (1). */
  private int window = -REST;

  private long nanos;
  private long work;
  private double costBefore;
  private double costOfTrial;

  /** Begins with a worker for each core, and never exceeds {@code most}. */
  PaceTuner(int most, int cores) {
    this.most = most;
    this.cores = Math.min(cores, most);
    settled = this.cores;
  }

  int settled() {
    return settled;
  }

  /**
   * Takes note of the time and the work of a step, and returns the number of workers for the next.
   */
  int afterStep(long stepNanos, long stepWork) {
    nanos += stepNanos;
    work += stepWork;
    if (nanos >= WINDOW_NANOS && most > 1) {
      endWindow((double) nanos / work);
      nanos = 0;
      work = 0;
    }
    return window == 0 ? candidate() : settled;
  }

  private void endWindow(double cost) {
    window++;
    if (window == 0) {
      costBefore = cost;
    } else if (window == 1) {
      costOfTrial = cost;
    } else if (window == 2) {
      boolean faster = LEAST_GAIN * costOfTrial < Math.min(costBefore, cost);
      settled = faster ? candidate() : settled;
      upward = settled == 1 || (settled < most && upward == faster);
      window = faster ? -2 : upward && settled < cores ? -SHORT_REST : -REST;
    }
  }

  /** The number of workers to try: a third more than the present number, or a quarter fewer. */
  private int candidate() {
    return upward || settled == 1 ? Math.min(most, Math.ceilDiv(4 * settled, 3)) : 3 * settled / 4;
  }
}
