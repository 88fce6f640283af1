package spfc.fft.algorithm;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;

import java.lang.foreign.MemorySegment;
import spfc.fft.kernel.Elements;

/** Multiplies each member of a batch, element by element, by one table or its conjugate. */
final class ProductPass implements Pass {
  private final Batch batch;
  private final double[] factors;
  private final double sign;

  ProductPass(Batch batch, double[] factors, double sign) {
    this.batch = batch;
    this.factors = factors;
    this.sign = sign;
  }

  @Override
  public void apply(MemorySegment tile, long origin, MemorySegment scratch) {
    long stride = batch.strideBytes();
    for (int start : batch.starts()) {
      long offset = origin + start * ELEMENT_BYTES;
      Elements.multiply(tile, offset, stride, factors, sign);
    }
  }

  @Override
  public Pass adjoint() {
    return new ProductPass(batch, factors, -sign);
  }
}
