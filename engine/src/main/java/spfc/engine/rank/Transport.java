package spfc.engine.rank;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Moves bytes between the processes of a job. One thread of each calls it, and a call returns when
 * that process's part is done.
 */
public interface Transport {
  /** The number of processes. */
  int count();

  /** This process's number, from 0. */
  int rank();

  /**
   * Gives every process the parts of all, which lie side by side in the native segment {@code all}.
   *
   * @param start the byte offset of each one's part, and for {@link #count} the size of the whole
   */
  void gather(MemorySegment all, IntToLongFunction start);

  /** Sends native segments to one process, and meanwhile fills others from one. */
  void exchange(int to, List<MemorySegment> sent, int from, List<MemorySegment> received);

  /** Ends every process, for a failure that the others cannot be told of. */
  void abort(Throwable failure);
}
