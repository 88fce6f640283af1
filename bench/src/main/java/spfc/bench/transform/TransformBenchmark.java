package spfc.bench.transform;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import spfc.bench.Shapes;

/** A real transform, forward and back. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 7, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class TransformBenchmark {
  @Param({"243x243", "729x729", "135x135x135"})
  public String shape;

  @Param({"SPFC", "JTRANSFORMS"})
  public Library library;

  @Param({"1", "2"})
  public int threads;

  private RoundTrip trip;

  /** JMH makes the instances. */
  public TransformBenchmark() {}

  @Setup
  public void open() {
    trip = library.open(Shapes.parse(shape), threads);
  }

  @Benchmark
  public void roundTrip() {
    trip.forward();
    trip.inverse();
  }

  @TearDown
  public void close() {
    trip.close();
  }
}
