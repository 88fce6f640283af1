package spfc.fft.team;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spfc.fft.team.Scheduler.Order;

/**
 * A number of workers that share out the tiles of one pass after another. One thread at a time may
 * call {@link #run}.
 *
 * <p>While a team is {@linkplain #call current}, all that its caller does runs on its threads: new
 * teams borrow them instead of starting their own.
 */
public final class Team implements AutoCloseable {
  /** The work of a pass on one tile. */
  @FunctionalInterface
  public interface Task {
    /** Does {@code tile}. No two calls with the same {@code worker} overlap. */
    void run(int tile, int worker);
  }

  private static final int MAX_WORKERS = 4096;
  private static final int ITEMS_PER_TILE = 512;

  /** With fewer grid points than this for each, another worker costs more than it gives. */
  private static final long POINTS_PER_WORKER = 6000;

  private static final ScopedValue<Team> CURRENT = ScopedValue.newInstance();

  private final Scheduler scheduler;
  private final int workers;

  /** The team whose threads these are, which may be this one. */
  private final Team owner;

  private int active;
  private boolean inPass;

  /** A team of {@code workers} on a scheduler, which closes with it. */
  public Team(Scheduler scheduler, int workers) {
    this.scheduler = scheduler;
    this.workers = workers;
    active = workers;
    owner = this;
  }

  private Team(Team lender, int workers) {
    scheduler = lender.scheduler;
    this.workers = Math.min(workers, lender.workers);
    active = this.workers;
    owner = lender.owner;
  }

  /**
   * A team of at most {@code workers} threads, the caller included. It borrows the current team's
   * threads, or else starts its own. At first no more workers are active than there are cores.
   */
  public static Team of(int workers) {
    var team =
        CURRENT.isBound()
            ? new Team(CURRENT.get(), workers)
            : new Team(Scheduler.of(workers), workers);
    // More workers than cores would starve the compiler. Tests claim more cores than they have.
    team.activate(Integer.getInteger("spfc.cores", Runtime.getRuntime().availableProcessors()));
    return team;
  }

  /** The current team, or else the calling thread alone. It needs no closing. */
  public static Team current() {
    return CURRENT.isBound() ? CURRENT.get() : of(1);
  }

  /** How many of {@code threads} are worth using on a grid of the given size. */
  public static int workersFor(long points, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return Math.clamp(points / POINTS_PER_WORKER, 1, Math.min(threads, MAX_WORKERS));
  }

  /** Does {@code work} with this as the current team. */
  public <T extends @Nullable Object, X extends Throwable> T call(ScopedValue.CallableOp<T, X> work)
      throws X {
    return ScopedValue.where(CURRENT, this).call(work);
  }

  /** Does {@code work}, which has no result, with this as the current team. */
  public void execute(Runnable work) {
    ScopedValue.where(CURRENT, this).run(work);
  }

  /** The number of threads, the caller included. */
  public int workers() {
    return workers;
  }

  /** How many of the workers take part in a pass. */
  public int active() {
    return active;
  }

  /** Leaves the later passes to the first {@code count} workers. */
  public void activate(int count) {
    active = Math.clamp(count, 1, workers);
  }

  /** Runs {@code task} on tiles 0 to {@code tiles − 1}, and returns when all are done. */
  public void run(int tiles, Task task) {
    run(tiles, Order.RISING, task);
  }

  /**
   * Runs {@code task} on tiles 0 to {@code tiles − 1} in the given order, and returns when all are
   * done. A pass that is begun within a tile of another runs on that tile's thread.
   */
  public void run(int tiles, Order order, Task task) {
    if (owner.inPass) {
      runAlone(tiles, order, task);
      return;
    }
    owner.inPass = true;
    try {
      scheduler.run(tiles, active, order, task);
    } finally {
      owner.inPass = false;
    }
  }

  /** The result of each tile, in the tiles' order. */
  public <T> List<T> map(int tiles, IntFunction<T> task) {
    var results = new AtomicReferenceArray<T>(tiles);
    run(tiles, (tile, _) -> results.set(tile, task.apply(tile)));
    return IntStream.range(0, tiles).mapToObj(results::get).toList();
  }

  /** Runs {@code action} on items 0 to {@code count − 1}, which are too small to be a tile each. */
  public void forEach(int count, IntConsumer action) {
    run(
        Math.ceilDiv(count, ITEMS_PER_TILE),
        (tile, _) -> {
          int first = tile * ITEMS_PER_TILE;
          for (int item = first, end = first + Math.min(ITEMS_PER_TILE, count - first);
              item < end;
              item++) {
            action.accept(item);
          }
        });
  }

  static void runAlone(int tiles, Order order, Task task) {
    for (int index = 0; index < tiles; index++) {
      Cancellation.check();
      task.run(order == Order.FALLING ? tiles - 1 - index : index, 0);
    }
  }

  /** Ends the threads, unless they are borrowed. */
  @Override
  public void close() {
    if (equals(owner)) {
      scheduler.close();
    }
  }
}
