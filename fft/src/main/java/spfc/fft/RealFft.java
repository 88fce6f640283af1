package spfc.fft;

import java.lang.foreign.MemorySegment;

/**
 * The discrete Fourier transform of a real array in one to three dimensions.
 *
 * <p>Layouts are those of NumPy's {@code rfftn}: C order, with the last axis of the spectrum cut to
 * {@code n / 2 + 1} interleaved complex numbers. Neither direction is normalised.
 */
public final class RealFft implements AutoCloseable {
  private RealFft() {}

  /** Plans for {@code shape}, slowest axis first, on at most {@code threads} threads. */
  public static RealFft plan(int[] shape, int threads) {
    throw new UnsupportedOperationException();
  }

  /** The size of the real array. */
  public long realBytes() {
    throw new UnsupportedOperationException();
  }

  /** The size of the half spectrum. */
  public long spectrumBytes() {
    throw new UnsupportedOperationException();
  }

  /** Transforms native segment {@code real}, which is left intact, into {@code spectrum}. */
  public void forward(MemorySegment real, MemorySegment spectrum) {
    throw new UnsupportedOperationException();
  }

  /** Transforms back, using {@code spectrum} as work space. */
  public void inverse(MemorySegment spectrum, MemorySegment real) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
