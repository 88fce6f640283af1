package spfc.fft.team;

import static spfc.fft.team.CombiningTree.ROOT;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and its helpers, each of which keeps one ForkJoin thread until it is closed.
 *
 * <p>A pass can be shorter than the time that waking a thread takes, so a helper spins briefly for
 * the next pass before it parks. A pass ends when its tiles are done, not when every helper has
 * arrived, so one that the operating system has put aside holds nobody up. Waking, looking for
 * tiles and finishing all go along binary trees, so no worker visits all the others.
 */
final class WorkerPool implements Scheduler {
  private static final long LINGER_NANOS = 200_000;
  private static final int SPINS_PER_YIELD = 64;

  /** Worker w's share of the tiles begins at {@code firstTile(w)}, and is never empty. */
  private record Job(long pass, int tiles, int workers, Order order, Team.Task task) {
    int firstTile(int worker) {
      return (int) ((long) tiles * worker / workers);
    }
  }

  private final ForkJoinPool pool;
  private final Helper[] helpers;

  // By worker: how many tiles of its share are claimed, claimed by others, and finished.
  private final PassCounters claimed;
  private final PassCounters stolen;
  private final PassCounters finished;

  private final CombiningTree allClaimed;
  private final CombiningTree allFinished;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile Job current = idle(0);
  private volatile boolean closed;

  WorkerPool(int workers) {
    pool = new ForkJoinPool(Math.max(1, workers - 1));
    helpers = IntStream.range(0, workers).mapToObj(Helper::new).toArray(Helper[]::new);
    claimed = new PassCounters(workers);
    stolen = new PassCounters(workers);
    finished = new PassCounters(workers);
    allClaimed = new CombiningTree(workers);
    allFinished = new CombiningTree(workers);
  }

  @Override
  public void run(int tiles, int workers, Order order, Team.Task task) {
    if (tiles > PassCounters.MAX) {
      run(tiles / 2, workers, order, task);
      run(tiles - tiles / 2, workers, order, (tile, worker) -> task.run(tiles / 2 + tile, worker));
    } else if (workers == 1 || tiles <= 1) {
      Team.runAlone(tiles, order, task);
    } else {
      var job = new Job(current.pass + 1, tiles, Math.min(workers, tiles), order, task);
      current = job;
      work(job, 0);
      for (int spins = 1; !allFinished.isMarked(ROOT, job.pass); spins++) {
        pause(spins);
      }
      // Drop the reference to the task, which may keep much memory alive.
      current = idle(job.pass);
      rethrow();
    }
  }

  @Override
  public void close() {
    closed = true;
    pool.shutdownNow();
  }

  private static Job idle(long pass) {
    return new Job(pass, 0, 0, Order.RISING, (_, _) -> {});
  }

  private void work(Job job, int worker) {
    for (int child = 2 * worker + 1; child <= 2 * worker + 2 && child < job.workers; child++) {
      helpers[child].wake(job);
    }
    int leaf = job.workers + worker;
    takeShare(job, worker, worker);
    for (int node = leaf; node > ROOT && job.order != Order.OWN_SHARE; node /= 2) {
      takeAllUnder(job, node ^ 1, worker);
    }
  }

  private void takeAllUnder(Job job, int node, int worker) {
    if (allClaimed.isMarked(node, job.pass)) {
      return;
    }
    if (node >= job.workers) {
      takeShare(job, node - job.workers, worker);
    } else {
      // Neighbouring workers go down different ways, so as not to contend for one share.
      int nearer = 2 * node + worker % 2;
      takeAllUnder(job, nearer, worker);
      takeAllUnder(job, nearer ^ 1, worker);
    }
  }

  /**
   * Runs the unclaimed tiles of {@code owner}'s share. Any other worker takes them from the end
   * that the owner would reach last.
   */
  private void takeShare(Job job, int owner, int worker) {
    int first = job.firstTile(owner);
    int size = job.firstTile(owner + 1) - first;
    int done = 0;
    for (int count; (count = claimed.add(owner, job.pass, 1, size)) > 0; done++) {
      if (count == size) {
        allClaimed.mark(job.workers + owner, job.pass);
      }
      int rank = owner == worker ? done : size - stolen.add(owner, job.pass, 1, size);
      attempt(job, first + (job.order == Order.FALLING ? size - 1 - rank : rank), worker);
    }
    if (done > 0 && finished.add(owner, job.pass, done, size) == size) {
      allFinished.mark(job.workers + owner, job.pass);
    }
  }

  /** After a failure the other tiles are passed over, but counted, so that the pass ends. */
  private void attempt(Job job, int tile, int worker) {
    try {
      if (failure.get() == null) {
        Cancellation.check();
        job.task.run(tile, worker);
      }
    } catch (RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
    }
  }

  private void rethrow() {
    Throwable thrown = failure.get();
    if (thrown != null) {
      failure.set(null);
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

  /**
   * One worker other than the caller. Its thread starts with the first pass that has a share for
   * it, and only its parent in the tree wakes it.
   */
  private final class Helper implements Runnable {
    private final int worker;
    private boolean started;
    private volatile @Nullable Thread parked;

    Helper(int worker) {
      this.worker = worker;
    }

    void wake(Job job) {
      if (started) {
        LockSupport.unpark(parked);
        return;
      }
      try {
        pool.execute(this);
        started = true;
      } catch (RuntimeException | Error noThread) {
        // No thread could be started, so the parent takes the remaining tiles: the pass must end
        // before the caller may free its memory.
        failure.compareAndSet(null, noThread);
        takeAllUnder(job, ROOT, (worker - 1) / 2);
      }
    }

    @Override
    public void run() {
      long lastPass = 0;
      long deadline = System.nanoTime() + LINGER_NANOS;
      for (int spins = 1; !closed; spins++) {
        Job job = current;
        if (isNew(job, lastPass)) {
          lastPass = job.pass;
          work(job, worker);
          deadline = System.nanoTime() + LINGER_NANOS;
        } else if (System.nanoTime() - deadline < 0) {
          pause(spins);
        } else {
          parked = Thread.currentThread();
          // Look again, since a pass that began just now may have missed that this helper is
          // parking.
          if (!isNew(current, lastPass)) {
            LockSupport.park();
          }
          parked = null;
        }
      }
    }

    private boolean isNew(Job job, long lastPass) {
      return job.pass > lastPass && worker < job.workers;
    }
  }
}
