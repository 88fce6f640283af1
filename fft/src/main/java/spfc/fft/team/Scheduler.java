package spfc.fft.team;

/** Decides which thread does which tile. Benchmarks and tests wrap one to watch the tiles. */
public interface Scheduler extends AutoCloseable {
  /** How a worker goes through its share of the tiles, which is the same in every pass. */
  enum Order {
    /** In rising order, and then the worker helps the others. */
    RISING,
    /**
     * In falling order, and then the worker helps the others. This begins with the tiles that a
     * rising pass left in cache.
     */
    FALLING,
    /** In rising order, and no worker takes a tile from another's share. */
    OWN_SHARE
  }

  /** A scheduler for at most {@code workers} threads, the caller included. */
  static Scheduler of(int workers) {
    return new WorkerPool(workers);
  }

  /**
   * Runs {@code task} on every tile, with the caller as worker 0, and returns when all are done.
   */
  void run(int tiles, int workers, Order order, Team.Task task);

  /** Ends the threads. */
  @Override
  void close();
}
