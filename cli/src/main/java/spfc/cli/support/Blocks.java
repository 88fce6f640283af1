package spfc.cli.support;

import java.io.IOException;
import java.util.function.IntFunction;
import org.apache.commons.io.function.IOConsumer;
import spfc.fft.team.Team;

/** Long output that is made in parallel, a block at a time, and written in order. */
public final class Blocks {
  /** The blocks that are held in memory at once, for each worker. */
  private static final int BLOCKS_PER_WORKER = 16;

  private Blocks() {}

  /** Prepares, on the calling thread, for the blocks from {@code first} up to {@code end}. */
  @FunctionalInterface
  public interface Batch<T> {
    /** Returns the function that makes a block of this range from its number. */
    IntFunction<T> prepare(int first, int end);
  }

  /**
   * Makes blocks 0 to {@code count − 1} on the current team, a batch at a time, and passes each to
   * {@code sink} in order.
   */
  public static <T> void inOrder(int count, Batch<T> batches, IOConsumer<T> sink)
      throws IOException {
    Team team = Team.current();
    int batch = BLOCKS_PER_WORKER * team.workers();
    for (int first = 0; first < count; first += batch) {
      int offset = first;
      int end = Math.min(count, first + batch);
      IntFunction<T> make = batches.prepare(first, end);
      for (T block : team.map(end - first, index -> make.apply(offset + index))) {
        sink.accept(block);
      }
    }
  }
}
