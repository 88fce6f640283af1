package spfc.cli.testing;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import spfc.engine.rank.Transport;

/** Ranks that are threads of one JVM. It fails where MPI would hang or overrun a buffer. */
public record ThreadTransport(int rank, int count, Map<List<Integer>, BlockingQueue<byte[]>> queues)
    implements Transport {
  /** Each rank's end of a new transport. */
  public static List<ThreadTransport> of(int count) {
    var queues = new ConcurrentHashMap<List<Integer>, BlockingQueue<byte[]>>();
    return IntStream.range(0, count)
        .mapToObj(rank -> new ThreadTransport(rank, count, queues))
        .toList();
  }

  @Override
  public void gather(MemorySegment all, IntToLongFunction start) {
    IntFunction<MemorySegment> part =
        each ->
            all.asSlice(
                start.applyAsLong(each), start.applyAsLong(each + 1) - start.applyAsLong(each));
    IntStream.range(0, count).forEach(to -> send(to, part.apply(rank)));
    IntStream.range(0, count).forEach(from -> receive(from, part.apply(from)));
  }

  @Override
  public void exchange(int to, List<MemorySegment> sent, int from, List<MemorySegment> received) {
    sent.forEach(segment -> send(to, segment));
    received.forEach(segment -> receive(from, segment));
  }

  @Override
  public void abort(Throwable failure) {
    throw new AssertionError("rank " + rank + " would end the job", failure);
  }

  private void send(int to, MemorySegment segment) {
    var bytes = new byte[(int) segment.byteSize()];
    MemorySegment.copy(segment, JAVA_BYTE, 0, bytes, 0, bytes.length);
    queue(rank, to).add(bytes);
  }

  private void receive(int from, MemorySegment segment) {
    try {
      byte[] bytes = queue(from, rank).poll(2, TimeUnit.MINUTES);
      if (bytes == null || bytes.length != segment.byteSize()) {
        throw new AssertionError("ranks " + from + " and " + rank + " are out of step");
      }
      MemorySegment.copy(bytes, 0, segment, JAVA_BYTE, 0, bytes.length);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private BlockingQueue<byte[]> queue(int from, int to) {
    return queues.computeIfAbsent(List.of(from, to), _ -> new LinkedBlockingQueue<>());
  }
}
