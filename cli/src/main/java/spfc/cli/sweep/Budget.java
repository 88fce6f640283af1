package spfc.cli.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Shares the cores and memory of a machine among cases. Separate cases never wait for each other,
 * as the threads of one do, so each gets one core. They get more only if memory, the limit on cases
 * or the end of the list leaves cores idle.
 */
final class Budget {
  private int cores;
  private final int places;
  private long bytes;
  private int running;

  /** A case's part of the machine. */
  record Share<T>(T holder, int threads, long bytes) {}

  /**
   * A budget for at most {@code places} cases at once. If those outnumber the cores, each case
   * still gets one thread.
   */
  Budget(int cores, int places, long bytes) {
    this.cores = Math.max(cores, places);
    this.places = places;
    this.bytes = bytes;
  }

  /**
   * Takes shares for the cases that can start now, in order. If nothing is running, a case starts
   * even if it seems to need more memory than there is.
   */
  <T> List<Share<T>> admit(List<T> waiting, ToLongFunction<T> memory) {
    var admitted = new ArrayList<T>();
    for (T candidate : waiting) {
      if (admitted.size() == cores || running == places) {
        break;
      }
      long needed = memory.applyAsLong(candidate);
      if (needed <= bytes || running == 0) {
        admitted.add(candidate);
        bytes -= needed;
        running++;
      }
    }
    var shares = new ArrayList<Share<T>>();
    for (T holder : admitted) {
      int threads = Math.ceilDiv(cores, admitted.size() - shares.size());
      cores -= threads;
      shares.add(new Share<>(holder, threads, memory.applyAsLong(holder)));
    }
    return shares;
  }

  void release(Share<?> share) {
    cores += share.threads();
    bytes += share.bytes();
    running--;
  }
}
