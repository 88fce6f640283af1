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
import spfc.fft.simd.Real;

/**
 * Applies one axis's part of the gradient just before the inverse transform along that axis, and
 * the adjoint just after the forward transform.
 *
 * <p>On the way to the points, the derivative along the pencils becomes a new component. Along z
 * the field itself is kept beside it. Along y the field is replaced by its derivative along x,
 * since no later step needs it.
 */
final class Derivatives {
  private final Modes modes;
  private final int axis;
  private final int tilesPerStrip;

  /**
   * The weights, 1 or 0, with which the first component is kept as it is, and is turned into its
   * derivative along x.
   */
  private final @Real double kept;

  private final @Real double turned;

  /** Along z this is {@code φ → (φ, ∂φ/∂z)}, and along y {@code φ → (∂φ/∂x, ∂φ/∂y)}. */
  Derivatives(Modes modes, int axis, int tilesPerStrip) {
    this.tilesPerStrip = tilesPerStrip;
    this.modes = modes;
    this.axis = axis;
    kept = axis == 2 ? 1 : 0;
    turned = 1 - kept;
  }

  boolean replacesField() {
    return kept == 0;
  }

  void split(int tile, MemorySegment field, MemorySegment derivative, long origin) {
    Geometry geometry = modes.begun;
    @Real double[] along = geometry.waves[axis];
    var shift = fromArray(SPECIES, geometry.shifts[axis], tile * LANES);
    var kx = fromArray(SPECIES, geometry.waves[0], tile / tilesPerStrip * LANES).mul(turned);
    var keep = broadcast(SPECIES, kept);
    for (int position = 0; position < along.length; position++) {
      long re = origin + position * ELEMENT_BYTES;
      long im = re + VECTOR_BYTES;
      var k = shift.add(along[position]);
      var real = fromMemorySegment(SPECIES, field, re, ORDER);
      var imaginary = fromMemorySegment(SPECIES, field, im, ORDER);
      real.mul(keep).sub(imaginary.mul(kx)).intoMemorySegment(field, re, ORDER);
      imaginary.mul(keep).add(real.mul(kx)).intoMemorySegment(field, im, ORDER);
      imaginary.mul(k).neg().intoMemorySegment(derivative, re, ORDER);
      real.mul(k).intoMemorySegment(derivative, im, ORDER);
    }
  }

  /** The adjoint of {@link #split}, into {@code field}. */
  void merge(int tile, MemorySegment field, MemorySegment derivative, long origin) {
    Geometry geometry = modes.geometry;
    @Real double[] along = geometry.waves[axis];
    var shift = fromArray(SPECIES, geometry.shifts[axis], tile * LANES);
    var kx = fromArray(SPECIES, geometry.waves[0], tile / tilesPerStrip * LANES).mul(turned);
    var keep = broadcast(SPECIES, kept);
    for (int position = 0; position < along.length; position++) {
      long re = origin + position * ELEMENT_BYTES;
      long im = re + VECTOR_BYTES;
      var k = shift.add(along[position]);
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
