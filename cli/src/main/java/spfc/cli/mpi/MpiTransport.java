package spfc.cli.mpi;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntToLongFunction;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.engine.rank.Staging;
import spfc.engine.rank.Transport;

/**
 * The ranks of {@code MPI_COMM_WORLD}. Every call is one that does not block, since the libraries'
 * own waiting keeps a core from the threads that have work.
 */
public final class MpiTransport implements Transport, AutoCloseable {
  private static final int THREAD_FUNNELED = 1;

  /** Counts have 32 bits, so longer segments go in pieces. */
  private static final long PIECE_BYTES = 1 << 30;

  /**
   * After this long a wait sleeps between polls, since it is probably for the first rank's own work
   * or for a disk.
   */
  private static final long EAGER_NANOS = 50_000_000;

  private static final long NAP_NANOS = 200_000;

  private final Library library;
  private final Library.Function send;
  private final Library.Function receive;
  private final Library.Function gather;
  private final Library.Function test;
  private final Arena arena = Arena.ofShared();
  private final Staging requests = new Staging();
  private final MemorySegment answer;
  private final MemorySegment starts;
  private final MemorySegment sizes;
  private final int rank;
  private final int count;

  private MpiTransport(Library library) {
    this.library = library;
    send = library.function("MPI_Isend", "pihiihp");
    receive = library.function("MPI_Irecv", "pihiihp");
    gather = library.function("MPI_Iallgatherv", "pihppphhp");
    test = library.function("MPI_Testall", "ippp");
    answer = arena.allocate(JAVA_INT);
    library.function("MPI_Init_thread", "ppip").call(0, 0, THREAD_FUNNELED, answer.address());
    library.function("MPI_Comm_rank", "hp").call(library.world, answer.address());
    rank = answer.get(JAVA_INT, 0);
    library.function("MPI_Comm_size", "hp").call(library.world, answer.address());
    count = answer.get(JAVA_INT, 0);
    starts = arena.allocate(JAVA_INT, count);
    sizes = arena.allocate(JAVA_INT, count);
  }

  /**
   * Loads the launcher's MPI and joins the other ranks, once in a process's life.
   *
   * @throws InputException if there is no such library
   */
  public static MpiTransport open(Launch launch) {
    var transport = new MpiTransport(Library.load(launch.libraries()));
    if (transport.count == 1 && launch.count() > 1) {
      transport.close();
      throw new InputException(
          "%s were started, but %s leaves each by itself; use that library's own mpirun, give srun the right --mpi, or name another library in SPFC_MPI_LIBRARY"
              .formatted(launch.describe(), transport.library.name));
    }
    return transport;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public void gather(MemorySegment all, IntToLongFunction start) {
    for (int each = 0; each < count; each++) {
      long first = start.applyAsLong(each);
      starts.setAtIndex(JAVA_INT, each, Math.toIntExact(first));
      sizes.setAtIndex(JAVA_INT, each, Math.toIntExact(start.applyAsLong(each + 1) - first));
    }
    long request = requests.take(library.handle.byteSize()).address();
    gather.call(
        library.inPlace,
        0,
        library.bytes,
        all.address(),
        sizes.address(),
        starts.address(),
        library.bytes,
        library.world,
        request);
    await(1, request, EAGER_NANOS);
  }

  @Override
  public void exchange(int to, List<MemorySegment> sent, int from, List<MemorySegment> received) {
    long pieces = pieces(sent) + pieces(received);
    long first = requests.take((pieces + 2) * library.handle.byteSize()).address();
    // Sends go first: a receive may copy at once, and the other rank would wait for that.
    post(receive, received, from, post(send, sent, to, first));
    // The bytes move only while both sides poll, so this wait never sleeps.
    await(pieces, first, Long.MAX_VALUE);
    // Open MPI can finish a receive with its reply still queued, and send the reply only in the
    // next call. The sender would then wait through this rank's whole pass. An exchange of empty
    // messages keeps this rank here until the sender is done.
    send.call(0, 0, library.bytes, to, 0, library.world, first);
    receive.call(0, 0, library.bytes, from, 0, library.world, first + library.handle.byteSize());
    await(2, first, Long.MAX_VALUE);
  }

  private static long pieces(List<MemorySegment> segments) {
    return segments.stream()
        .mapToLong(segment -> Math.ceilDiv(segment.byteSize(), PIECE_BYTES))
        .sum();
  }

  /**
   * Messages between two ranks keep their order, so they need no tags. Returns the next request's
   * address.
   */
  private long post(Library.Function function, List<MemorySegment> segments, int peer, long first) {
    long request = first;
    for (MemorySegment segment : segments) {
      for (long offset = 0; offset < segment.byteSize(); offset += PIECE_BYTES) {
        long size = Math.min(PIECE_BYTES, segment.byteSize() - offset);
        function.call(
            segment.address() + offset, size, library.bytes, peer, 0, library.world, request);
        request += library.handle.byteSize();
      }
    }
    return request;
  }

  /**
   * Waits for requests to complete. It yields between polls, so that the awaited rank can run when
   * ranks outnumber cores.
   */
  @SuppressWarnings("ThreadPriorityCheck")
  private void await(long pending, long first, long eagerNanos) {
    long began = System.nanoTime();
    while (true) {
      test.call(pending, first, answer.address(), library.noStatuses);
      if (answer.get(JAVA_INT, 0) != 0) {
        return;
      }
      if (System.nanoTime() - began < eagerNanos) {
        Thread.yield();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  /**
   * Ends all ranks after a failure. If MPI cannot do so, the launcher ends the others once this
   * process is gone.
   */
  @Override
  public void abort(Throwable failure) {
    try {
      String cause =
          failure instanceof OutOfMemoryError memory
              ? Failures.describe(memory)
              : failure.toString();
      System.err.println("error: rank " + rank + " has failed, which ends all: " + cause);
      if (!(failure instanceof OutOfMemoryError)) {
        failure.printStackTrace(System.err);
      }
      library.function("MPI_Abort", "hi").call(library.world, 1);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  @Override
  public void close() {
    library.function("MPI_Finalize", "").call();
    arena.close();
  }
}
