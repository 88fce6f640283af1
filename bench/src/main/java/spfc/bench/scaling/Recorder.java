package spfc.bench.scaling;

import java.util.ArrayList;
import java.util.List;
import spfc.fft.team.Scheduler;
import spfc.fft.team.Team;

/** Times every pass and every tile of the scheduler that it wraps. */
public final class Recorder implements Scheduler {
  private final Scheduler scheduler;
  private final List<long[]> passes = new ArrayList<>();
  private long nanosInPasses;

  /** A recorder around a scheduler of {@code workers} threads. */
  public Recorder(int workers) {
    scheduler = Scheduler.of(workers);
  }

  @Override
  public void run(int tiles, int workers, Order order, Team.Task task) {
    var nanos = new long[tiles];
    long start = System.nanoTime();
    scheduler.run(
        tiles,
        workers,
        order,
        (tile, worker) -> {
          long began = System.nanoTime();
          task.run(tile, worker);
          nanos[tile] = System.nanoTime() - began;
        });
    // A pass of one tile has no parallelism, so it counts as serial work.
    if (tiles > 1) {
      nanosInPasses += System.nanoTime() - start;
      passes.add(nanos);
    }
  }

  /** The wall-clock time of the passes so far. */
  public double secondsInPasses() {
    return nanosInPasses / 1e9;
  }

  /** For each pass, the nanoseconds of each tile. */
  List<long[]> passes() {
    return passes;
  }

  @Override
  public void close() {
    scheduler.close();
  }
}
