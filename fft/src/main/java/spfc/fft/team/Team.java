package spfc.fft.team;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Spreads passes over the calling thread and a ForkJoin pool of daemon helpers.
 *
 * <p>A pass can be shorter than the time that waking a thread takes, so a helper spins briefly for
 * the next pass before it returns to the pool. A pass ends when its tiles are done, not when every
 * helper has arrived, so one that the operating system has put aside holds nobody up. One thread at
 * a time may call {@link #run}.
 */
public final class Team implements AutoCloseable {
  /** The work of a pass on one tile. */
  @FunctionalInterface
  public interface Task {
    /** Does {@code tile}. No two calls with the same {@code worker} overlap. */
    void run(int tile, int worker);
  }

  private static final long LINGER_NANOS = 200_000;
  private static final int SPINS_PER_YIELD = 64;
  private static final int MAX_WORKERS = 4096;

  /** With fewer grid points than this for each, another worker costs more than it gives. */
  private static final long POINTS_PER_WORKER = 6000;

  private final Helper[] helpers;
  private final Shares shares;
  private final @Nullable ForkJoinPool pool;
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile Task task = (_, _) -> {};
  private volatile boolean backward;
  private final AtomicInteger passes = new AtomicInteger();
  private volatile @Nullable Throwable failure;

  /** A team of {@code workers} threads, the caller included. */
  public Team(int workers) {
    shares = new Shares(workers);
    pool = workers > 1 ? new ForkJoinPool(workers - 1) : null;
    helpers = new Helper[workers - 1];
    for (int index = 0; index < helpers.length; index++) {
      helpers[index] = new Helper(index + 1);
    }
  }

  /** How many of {@code threads} are worth using on a grid of the given size. */
  public static int workersFor(long points, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return Math.clamp(points / POINTS_PER_WORKER, 1, Math.min(threads, MAX_WORKERS));
  }

  /** The number of threads, the caller included. */
  public int workers() {
    return helpers.length + 1;
  }

  /** Runs {@code task} on tiles 0 to {@code tiles − 1}, and returns when all are done. */
  public void run(int tiles, Task task) {
    run(tiles, false, task);
  }

  /**
   * The same, with each worker taking its share in falling order if {@code backward}. Alternate
   * directions start a pass on the tiles that the last one left in cache.
   */
  public void run(int tiles, boolean backward, Task task) {
    if (pool == null || tiles == 1) {
      for (int index = 0; index < tiles; index++) {
        task.run(backward ? tiles - 1 - index : index, 0);
      }
      return;
    }
    this.task = task;
    this.backward = backward;
    unfinished.set(tiles);
    shares.deal(tiles);
    passes.incrementAndGet();
    try {
      for (Helper helper : helpers) {
        if (helper.enlist()) {
          pool.execute(helper);
        }
      }
    } catch (RuntimeException | Error noThread) {
      // The tiles are dealt, so the pass must end before the caller may free their memory.
      failure = noThread;
    }
    work(0);
    for (int spins = 1; unfinished.get() > 0; spins++) {
      pause(spins);
    }
    rethrow();
  }

  /** Ends the helpers' threads. */
  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }

  /** Reads the task only after claiming a tile: until that is done, the pass cannot change. */
  private void work(int worker) {
    int done = 0;
    for (int tile; (tile = shares.claim(worker, backward)) != Shares.NONE; done++) {
      try {
        task.run(tile, worker);
      } catch (RuntimeException | Error thrown) {
        failure = thrown;
      }
    }
    if (done > 0) {
      unfinished.addAndGet(-done);
    }
  }

  private void rethrow() {
    Throwable thrown = failure;
    if (thrown != null) {
      failure = null;
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) thrown;
    }
  }

  /** Yielding now and then lets a worker with a tile run when threads outnumber cores. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void pause(int spins) {
    if (spins % SPINS_PER_YIELD == 0) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  private final class Helper implements Runnable {
    private final int worker;
    private final AtomicBoolean enlisted = new AtomicBoolean();

    Helper(int worker) {
      this.worker = worker;
    }

    boolean enlist() {
      return !enlisted.get() && enlisted.compareAndSet(false, true);
    }

    @Override
    public void run() {
      int pass;
      do {
        do {
          pass = passes.get();
          work(worker);
        } while (awaitPassAfter(pass));
        enlisted.set(false);
        // A pass that began just now found this helper still enlisted, and did not wake it.
      } while (passes.get() != pass && enlist());
    }

    private boolean awaitPassAfter(int pass) {
      long deadline = System.nanoTime() + LINGER_NANOS;
      for (int spins = 1; passes.get() == pass; spins++) {
        if (System.nanoTime() - deadline > 0) {
          return false;
        }
        pause(spins);
      }
      return true;
    }
  }
}
