package spfc.bench.step;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import spfc.bench.Shapes;

/** One evaluation and one step. Add {@code -prof gc} for their allocation. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class StepBenchmark {
  @Param({"243x243", "729x729", "2187x2187", "135x135x135"})
  public String shape;

  @Param({"1", "2"})
  public int threads;

  @Param("SPFC")
  public Stepping.Physics physics;

  private @Nullable Stepping stepping;

  /** JMH makes the instances. */
  public StepBenchmark() {}

  /** Makes JMH report the time per evaluation beside that per step. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Work {
    public long evaluations;

    /** JMH makes the instances. */
    public Work() {}
  }

  /** A step that ends at its first evaluation, as most do late in a run. */
  @Benchmark
  public void evaluation() {
    stepping(Stepping.SINGLE_EVALUATION).step();
  }

  /** A step early in a run, with its line searches. */
  @Benchmark
  public void step(Work work) {
    Stepping run = stepping(1e-10);
    work.evaluations -= run.stepper().descent().evaluations();
    run.step();
    work.evaluations += run.stepper().descent().evaluations();
  }

  private Stepping stepping(double tolerance) {
    if (stepping == null) {
      stepping = new Stepping(physics, Shapes.grid(shape), tolerance, threads);
    }
    return stepping;
  }

  @TearDown
  public void close() {
    if (stepping != null) {
      stepping.close();
    }
  }
}
