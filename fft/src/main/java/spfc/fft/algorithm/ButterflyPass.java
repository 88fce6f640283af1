package spfc.fft.algorithm;

import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import spfc.fft.kernel.Kernel;

/** One butterfly for each member of a batch. */
final class ButterflyPass implements Pass {
  private final Kernel kernel;
  private final Kernel adjoint;
  private final Batch batch;
  private final MemorySegment twiddles;
  private final long realPart;

  /**
   * A pass of a leaf, whose adjoint is the same kernel with the real and imaginary parts swapped.
   */
  ButterflyPass(Kernel leaf, Batch batch) {
    this(leaf, leaf, batch, MemorySegment.NULL, 0);
  }

  ButterflyPass(Kernel kernel, Kernel adjoint, Batch batch, MemorySegment twiddles) {
    this(kernel, adjoint, batch, twiddles, 0);
  }

  private ButterflyPass(
      Kernel kernel, Kernel adjoint, Batch batch, MemorySegment twiddles, long realPart) {
    this.kernel = kernel;
    this.adjoint = adjoint;
    this.batch = batch;
    this.twiddles = twiddles;
    this.realPart = realPart;
  }

  @Override
  public void apply(MemorySegment tile, long origin, MemorySegment scratch) {
    long imaginary = origin + VECTOR_BYTES - realPart;
    kernel.apply(tile, origin + realPart, imaginary, batch.starts(), twiddles);
  }

  @Override
  public Pass adjoint() {
    long swapped = twiddles.byteSize() == 0 ? VECTOR_BYTES - realPart : realPart;
    return new ButterflyPass(
        /* kernel= */ adjoint, /* adjoint= */ kernel, batch, twiddles, swapped);
  }
}
