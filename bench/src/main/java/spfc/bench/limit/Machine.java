package spfc.bench.limit;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.CACHE_LINE;
import static spfc.fft.simd.Simd.FMA;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import spfc.fft.team.Team;

/** Rates of the bare machine. Each is the best of many short trials, since noise only slows. */
public final class Machine {
  private static final int CHAINS = 12;
  private static final int ROUNDS = 2000;
  private static final double[] SINK = new double[LANES];

  private Machine() {}

  /** One core's floating-point operations a second. */
  static double flops() {
    if (!FMA) {
      return Double.NaN;
    }
    return 2.0 * LANES * CHAINS * ROUNDS / leastSeconds(Machine::multiplyAdd);
  }

  /** The bytes a second that one core reads plus writes, updating a working set in place. */
  public static double bandwidth(long workingSet) {
    try (var arena = Arena.ofShared()) {
      MemorySegment data = arena.allocate(workingSet, CACHE_LINE);
      long half = workingSet / 2 / CACHE_LINE * CACHE_LINE;
      long chunk = 1 << 16;
      Runnable sweep =
          () -> {
            for (long first = 0; first < half; first += chunk) {
              accumulate(data, first, half, (int) (Math.min(chunk, half - first) / VECTOR_BYTES));
            }
          };
      return 3.0 * half / leastSeconds(sweep);
    }
  }

  /** The seconds that a pass costs when its tiles are empty but every worker must take one. */
  public static double barrier(int workers) {
    var arrivals = new AtomicLong();
    Team.Task meet =
        (_, _) -> {
          long all = Math.ceilDiv(arrivals.incrementAndGet(), workers) * workers;
          while (arrivals.get() < all) {
            Thread.onSpinWait();
          }
        };
    try (var team = Team.of(workers)) {
      return leastSeconds(() -> IntStream.range(0, ROUNDS).forEach(_ -> team.run(workers, meet)))
          / ROUNDS;
    }
  }

  private static double leastSeconds(Runnable trial) {
    long least = Long.MAX_VALUE;
    for (long end = System.nanoTime() + 2_000_000_000; System.nanoTime() < end; ) {
      long start = System.nanoTime();
      trial.run();
      least = Math.min(least, System.nanoTime() - start);
    }
    return least / 1e9;
  }

  private static void accumulate(MemorySegment data, long first, long distance, int vectors) {
    for (int index = 0; index < vectors; index++) {
      long at = first + index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, data, at, ORDER)
          .add(fromMemorySegment(SPECIES, data, at + distance, ORDER))
          .intoMemorySegment(data, at, ORDER);
    }
  }

  /** Runs enough independent chains of multiply-adds to hide the instruction's latency. */
  private static void multiplyAdd() {
    var x = fromArray(SPECIES, SINK, 0).mul(0).add(0.5);
    var a = x.add(1);
    var b = x.add(2);
    var c = x.add(3);
    var d = x.add(4);
    var e = x.add(5);
    var f = x.add(6);
    var g = x.add(7);
    var h = x.add(8);
    var i = x.add(9);
    var j = x.add(10);
    var k = x.add(11);
    var l = x.add(12);
    for (int round = 0; round < ROUNDS; round++) {
      a = a.fma(x, x);
      b = b.fma(x, x);
      c = c.fma(x, x);
      d = d.fma(x, x);
      e = e.fma(x, x);
      f = f.fma(x, x);
      g = g.fma(x, x);
      h = h.fma(x, x);
      i = i.fma(x, x);
      j = j.fma(x, x);
      k = k.fma(x, x);
      l = l.fma(x, x);
    }
    a.add(b)
        .add(c)
        .add(d)
        .add(e)
        .add(f)
        .add(g)
        .add(h)
        .add(i)
        .add(j)
        .add(k)
        .add(l)
        .intoArray(SINK, 0);
  }
}
