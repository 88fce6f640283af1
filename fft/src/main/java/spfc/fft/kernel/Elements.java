package spfc.fft.kernel;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** Element-by-element operations on tiles. */
public final class Elements {
  private Elements() {}

  /** Sets {@code count} elements to zero. */
  public static void clear(MemorySegment tile, long origin, int count) {
    for (int index = 0; index < 2 * count; index++) {
      DoubleVector.zero(SPECIES).intoMemorySegment(tile, origin + index * VECTOR_BYTES, ORDER);
    }
  }

  /** Copies {@code count} elements. */
  public static void copy(
      MemorySegment source, long from, MemorySegment target, long to, int count) {
    MemorySegment.copy(source, from, target, to, count * ELEMENT_BYTES);
  }

  /**
   * Multiplies as many elements as there are factors.
   *
   * @param factors interleaved real and imaginary parts
   * @param sign −1 to conjugate the factors, else 1
   */
  public static void multiply(
      MemorySegment tile, long origin, long stride, double[] factors, double sign) {
    long offset = origin;
    for (int index = 0; index < factors.length; index += 2) {
      var cosine = DoubleVector.broadcast(SPECIES, rounded(factors[index]));
      var sine = DoubleVector.broadcast(SPECIES, rounded(sign * factors[index + 1]));
      var real = fromMemorySegment(SPECIES, tile, offset, ORDER);
      var imaginary = fromMemorySegment(SPECIES, tile, offset + VECTOR_BYTES, ORDER);
      real.mul(cosine).sub(imaginary.mul(sine)).intoMemorySegment(tile, offset, ORDER);
      real.mul(sine)
          .add(imaginary.mul(cosine))
          .intoMemorySegment(tile, offset + VECTOR_BYTES, ORDER);
      offset += stride;
    }
  }
}
