package spfc.fft.pencil;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import spfc.fft.algorithm.PencilTransform;
import spfc.fft.kernel.Elements;

/**
 * Transforms two groups of real pencils, a and b, as the one complex pencil {@code z = a + ib}.
 * Their half spectra follow from {@code Z[k] = A[k] + iB[k]} and {@code Z[−k] = conj A[k] + i·conj
 * B[k]}, and take the places of {@code Z[k]} and {@code Z[−k]}. Immutable.
 */
public final class RealPencils {
  private final PencilTransform transform;
  private final int length;
  private final int[] positive;
  private final int[] negative;

  /** Real pencils of the given length. */
  public RealPencils(int length) {
    this.length = length;
    transform = PencilTransform.of(length);
    positive = new int[(length - 1) / 2];
    negative = new int[positive.length];
    Arrays.setAll(positive, index -> transform.frequencyPosition(index + 1));
    Arrays.setAll(negative, index -> transform.frequencyPosition(length - index - 1));
  }

  /** The size of a tile. It has one spare element, which stands for every part that is zero. */
  public long tileBytes() {
    return (length + 1) * ELEMENT_BYTES;
  }

  /** The scratch space that a call needs. */
  public long scratchBytes() {
    return transform.scratchBytes();
  }

  /** The byte offset in a tile of sample {@code index} of group 0 or 1. */
  public long sampleSlot(int group, int index) {
    return transform.samplePosition(index) * ELEMENT_BYTES + group * VECTOR_BYTES;
  }

  /** The byte offset of the real (0) or imaginary (1) part of frequency k, which may be padding. */
  public long frequencySlot(int group, int k, int part) {
    if (k > 0 && k <= positive.length) {
      return (group == 0 ? positive : negative)[k - 1] * ELEMENT_BYTES + part * VECTOR_BYTES;
    }
    boolean isZero = part == 1 || k > length / 2;
    return isZero
        ? length * ELEMENT_BYTES
        : transform.frequencyPosition(k) * ELEMENT_BYTES + group * VECTOR_BYTES;
  }

  /** Samples to half spectra. */
  public void forward(MemorySegment tile, long origin, MemorySegment scratch) {
    transform.forward(tile, origin, scratch);
    separate(tile, origin);
    Elements.clear(tile, origin + length * ELEMENT_BYTES, 1);
  }

  /** Half spectra to samples, unnormalised. */
  public void inverse(MemorySegment tile, long origin, MemorySegment scratch) {
    join(tile, origin);
    transform.inverse(tile, origin, scratch);
  }

  private void separate(MemorySegment tile, long origin) {
    var half = DoubleVector.broadcast(SPECIES, rounded(0.5));
    for (int index = 0; index < positive.length; index++) {
      long a = origin + positive[index] * ELEMENT_BYTES;
      long b = origin + negative[index] * ELEMENT_BYTES;
      var real = fromMemorySegment(SPECIES, tile, a, ORDER).mul(half);
      var imaginary = fromMemorySegment(SPECIES, tile, a + VECTOR_BYTES, ORDER).mul(half);
      var mirrorReal = fromMemorySegment(SPECIES, tile, b, ORDER).mul(half);
      var mirrorImaginary = fromMemorySegment(SPECIES, tile, b + VECTOR_BYTES, ORDER).mul(half);
      real.add(mirrorReal).intoMemorySegment(tile, a, ORDER);
      imaginary.sub(mirrorImaginary).intoMemorySegment(tile, a + VECTOR_BYTES, ORDER);
      imaginary.add(mirrorImaginary).intoMemorySegment(tile, b, ORDER);
      mirrorReal.sub(real).intoMemorySegment(tile, b + VECTOR_BYTES, ORDER);
    }
  }

  private void join(MemorySegment tile, long origin) {
    for (int index = 0; index < positive.length; index++) {
      long a = origin + positive[index] * ELEMENT_BYTES;
      long b = origin + negative[index] * ELEMENT_BYTES;
      var realA = fromMemorySegment(SPECIES, tile, a, ORDER);
      var imaginaryA = fromMemorySegment(SPECIES, tile, a + VECTOR_BYTES, ORDER);
      var realB = fromMemorySegment(SPECIES, tile, b, ORDER);
      var imaginaryB = fromMemorySegment(SPECIES, tile, b + VECTOR_BYTES, ORDER);
      realA.sub(imaginaryB).intoMemorySegment(tile, a, ORDER);
      imaginaryA.add(realB).intoMemorySegment(tile, a + VECTOR_BYTES, ORDER);
      realA.add(imaginaryB).intoMemorySegment(tile, b, ORDER);
      realB.sub(imaginaryA).intoMemorySegment(tile, b + VECTOR_BYTES, ORDER);
    }
  }
}
