package spfc.cli.support;

import java.io.IOException;
import java.util.function.IntFunction;
import spfc.fft.team.Team;

/** Long output that is made in parallel, a block at a time, and written in order. */
public final class Blocks {
  /** So many for each worker are held at once. */
  private static final int BLOCKS_PER_WORKER = 16;

  private Blocks() {}

  /** Makes blocks 0 to {@code count − 1} on the current team, and passes each to {@code sink}. */
  public static <T> void inOrder(int count, IntFunction<T> make, AtomicFiles.Content<T> sink)
      throws IOException {
    Team team = Team.current();
    int batch = BLOCKS_PER_WORKER * team.workers();
    for (int first = 0; first < count; first += batch) {
      int offset = first;
      for (T block :
          team.map(Math.min(batch, count - first), index -> make.apply(offset + index))) {
        sink.writeTo(block);
      }
    }
  }
}
