package spfc.fft;

import java.lang.foreign.MemorySegment;
import spfc.fft.team.Team;

/**
 * The discrete Fourier transform of a complex array in one to three dimensions, in place.
 *
 * <p>The array is in C order, with real and imaginary parts interleaved. All else is as for {@link
 * RealFft}: no normalisation, native segments, and the same bits for any number of threads.
 */
public final class ComplexFft implements AutoCloseable {
  private final long bytes;
  final AxisRunner runner;

  ComplexFft(Shape shape, int workers) {
    bytes = shape.rows() * shape.length() * 2 * Double.BYTES;
    var rows = new ComplexRowTransform(shape.height(), shape.length());
    runner = new AxisRunner(shape, rows, shape.length(), workers);
  }

  /** Plans for {@code shape}, slowest axis first, on at most {@code threads} threads. */
  public static ComplexFft plan(int[] shape, int threads) {
    var stack = Shape.of(shape);
    return new ComplexFft(stack, Team.workersFor(stack.rows() * stack.length(), threads));
  }

  /** The size of the array. */
  public long bytes() {
    return bytes;
  }

  /** Transforms with {@code exp(−2πi·jk/n)}. */
  public void forward(MemorySegment array) {
    run(array, true);
  }

  /** Transforms with {@code exp(+2πi·jk/n)}. */
  public void inverse(MemorySegment array) {
    run(array, false);
  }

  private void run(MemorySegment array, boolean forward) {
    runner.check("the array", array, bytes);
    runner.run(new AxisTransform.Call(array, array, forward));
  }

  /** Frees the plan's scratch space and threads. */
  @Override
  public void close() {
    runner.close();
  }
}
