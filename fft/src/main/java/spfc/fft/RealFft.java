package spfc.fft;

import java.lang.foreign.MemorySegment;
import spfc.fft.team.Team;

/**
 * The discrete Fourier transform of a real array in one to three dimensions.
 *
 * <p>Layouts are those of NumPy's {@code rfftn}: C order, with the last axis of the spectrum cut to
 * {@code n / 2 + 1} interleaved complex numbers. Neither direction is normalised, so a round trip
 * multiplies by the number of points. Arrays are native segments of doubles in native byte order,
 * from a shared arena if the plan has several threads. A NaN anywhere may spread to every output.
 *
 * <p>Results have the same bits for any number of threads. Threads may share a plan; their calls
 * take turns.
 */
public final class RealFft implements AutoCloseable {
  private final long realBytes;
  private final long spectrumBytes;
  final AxisRunner runner;

  RealFft(Shape shape, int workers) {
    int width = shape.length() / 2 + 1;
    realBytes = shape.rows() * shape.length() * Double.BYTES;
    spectrumBytes = shape.rows() * width * 2 * Double.BYTES;
    runner =
        new AxisRunner(shape, new RealRowTransform(shape.height(), shape.length()), width, workers);
  }

  /** Plans for {@code shape}, slowest axis first, on at most {@code threads} threads. */
  public static RealFft plan(int[] shape, int threads) {
    var stack = Shape.of(shape);
    return new RealFft(stack, Team.workersFor(stack.rows() * stack.length(), threads));
  }

  /** The size of the real array. */
  public long realBytes() {
    return realBytes;
  }

  /** The size of the half spectrum. */
  public long spectrumBytes() {
    return spectrumBytes;
  }

  /** Transforms {@code real}, which is left intact, with {@code exp(−2πi·jk/n)}. */
  public void forward(MemorySegment real, MemorySegment spectrum) {
    run(real, spectrum, true);
  }

  /** Transforms back with {@code exp(+2πi·jk/n)}, overwriting {@code spectrum} as it goes. */
  public void inverse(MemorySegment spectrum, MemorySegment real) {
    run(real, spectrum, false);
  }

  private void run(MemorySegment real, MemorySegment spectrum, boolean forward) {
    runner.check("the real array", real, realBytes);
    runner.check("the spectrum", spectrum, spectrumBytes);
    if (real.address() < spectrum.address() + spectrumBytes
        && spectrum.address() < real.address() + realBytes) {
      throw new IllegalArgumentException("the real array and the spectrum overlap");
    }
    runner.run(new AxisTransform.Call(real, spectrum, forward));
  }

  /** Frees the plan's scratch space and threads. */
  @Override
  public void close() {
    runner.close();
  }
}
