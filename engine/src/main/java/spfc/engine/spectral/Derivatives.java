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
  private final Modes modes;
  private final int axis;

  /**
   * The share of the field that goes on as it is, and the share that becomes its derivative along
   * x.
   */
  private final double kept;

  private final double turned;

  /** Along z this is {@code φ → (φ, ∂φ/∂z)}, and along y {@code φ → (∂φ/∂x, ∂φ/∂y)}. */
  Derivatives(Modes modes, int axis) {
    this.modes = modes;
    this.axis = axis;
    kept = axis == 2 ? 1 : 0;
    turned = 1 - kept;
  }

  void split(int strip, MemorySegment field, MemorySegment derivative, long origin) {
    double[] along = modes.geometry.waves[axis];
    var kx = fromArray(SPECIES, modes.geometry.waves[0], strip * LANES).mul(turned);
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
    double[] along = modes.geometry.waves[axis];
    var kx = fromArray(SPECIES, modes.geometry.waves[0], strip * LANES).mul(turned);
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
