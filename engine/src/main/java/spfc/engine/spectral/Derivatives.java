package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;

/**
 * One axis's part of the gradient and of its adjoint, just before and after the transform along it.
 *
 * <p>Going to the points, the derivative along the pencils splits off as a new component. The field
 * itself goes on, unless only x is left, when it becomes the derivative across the lanes.
 */
final class Derivatives {
  private final double[] along;
  private final double[] across;
  private final double kept;

  private Derivatives(double[] along, double[] across, double kept) {
    this.along = along;
    this.across = across;
    this.kept = kept;
  }

  /** {@code φ → (φ, ∂φ/∂z)}. */
  static Derivatives alongZ(Axis z, Modes modes) {
    return new Derivatives(z.waves, new double[modes.xWaves.length], 1);
  }

  /** {@code φ → (∂φ/∂x, ∂φ/∂y)}. */
  static Derivatives inPlane(Axis y, Modes modes) {
    return new Derivatives(y.waves, modes.xWaves, 0);
  }

  void split(int strip, MemorySegment field, MemorySegment derivative, long origin) {
    var kx = fromArray(SPECIES, across, strip * LANES);
    var keep = broadcast(SPECIES, kept);
    for (int position = 0; position < along.length; position++) {
      long re = origin + position * ELEMENT_BYTES;
      long im = re + VECTOR_BYTES;
      var k = broadcast(SPECIES, along[position]);
      var real = fromMemorySegment(SPECIES, field, re, ORDER);
      var imaginary = fromMemorySegment(SPECIES, field, im, ORDER);
      real.mul(keep).sub(imaginary.mul(kx)).intoMemorySegment(field, re, ORDER);
      imaginary.mul(keep).add(real.mul(kx)).intoMemorySegment(field, im, ORDER);
      imaginary.mul(k).neg().intoMemorySegment(derivative, re, ORDER);
      real.mul(k).intoMemorySegment(derivative, im, ORDER);
    }
  }

  /** The adjoint of {@link #split}, into {@code field}. */
  void merge(int strip, MemorySegment field, MemorySegment derivative, long origin) {
    var kx = fromArray(SPECIES, across, strip * LANES);
    var keep = broadcast(SPECIES, kept);
    for (int position = 0; position < along.length; position++) {
      long re = origin + position * ELEMENT_BYTES;
      long im = re + VECTOR_BYTES;
      var k = broadcast(SPECIES, along[position]);
      var real = fromMemorySegment(SPECIES, field, re, ORDER);
      var imaginary = fromMemorySegment(SPECIES, field, im, ORDER);
      var otherReal = fromMemorySegment(SPECIES, derivative, re, ORDER);
      var otherImaginary = fromMemorySegment(SPECIES, derivative, im, ORDER);
      real.mul(keep)
          .add(imaginary.mul(kx))
          .add(otherImaginary.mul(k))
          .intoMemorySegment(field, re, ORDER);
      imaginary
          .mul(keep)
          .sub(real.mul(kx))
          .sub(otherReal.mul(k))
          .intoMemorySegment(field, im, ORDER);
    }
  }
}
