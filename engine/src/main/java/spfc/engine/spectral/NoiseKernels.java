package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.GT;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import spfc.engine.model.Symbol;

/**
 * The loops that turn {@link Variates} into a spectrum of noise, on the first {@code count} of a
 * tile's {@code positions}. The sine is a series, good to 1e-6.
 */
final class NoiseKernels {
  private NoiseKernels() {}

  /**
   * Sets the spectrum to {@code kept} times itself plus {@code weight} times each radius, turned by
   * a uniform angle.
   */
  static void addTurned(
      ModeTile tile,
      double kept,
      double weight,
      MemorySegment spectrum,
      int[] positions,
      int count) {
    MemorySegment pairs = tile.data();
    long origin = tile.origin();
    long inSpectrum = tile.inSpectrum();
    for (int index = 0; index < count; index++) {
      long at = origin + index * ELEMENT_BYTES;
      var radius = fromMemorySegment(SPECIES, pairs, at, ORDER).mul(rounded(weight));
      // A quarter of the angle, which is then doubled twice.
      var x =
          fromMemorySegment(SPECIES, pairs, at + VECTOR_BYTES, ORDER)
              .sub(rounded(1.5))
              .mul(rounded(Math.PI / 2));
      var x2 = x.mul(x);
      var quarter =
          x2.mul(rounded(-1.0 / 5040))
              .add(rounded(1.0 / 120))
              .mul(x2)
              .sub(rounded(1.0 / 6))
              .mul(x2)
              .add(1)
              .mul(x);
      var square = quarter.mul(quarter);
      var cosine = square.mul(-2).add(1);
      var sine = square.neg().add(1).sqrt().mul(quarter).mul(2);
      long re = inSpectrum + positions[index] * ELEMENT_BYTES;
      long im = re + VECTOR_BYTES;
      fromMemorySegment(SPECIES, spectrum, re, ORDER)
          .mul(rounded(kept))
          .add(cosine.mul(cosine).sub(sine.mul(sine)).mul(radius))
          .intoMemorySegment(spectrum, re, ORDER);
      fromMemorySegment(SPECIES, spectrum, im, ORDER)
          .mul(rounded(kept))
          .add(sine.add(sine).mul(cosine).mul(radius))
          .intoMemorySegment(spectrum, im, ORDER);
    }
  }

  /**
   * Divides by {@code √m}, clears the modes beyond the cutoff, and doubles or clears mirrored
   * pencils.
   */
  static void filter(
      ModeTile tile,
      double points,
      Symbol m,
      double cutoffSquared,
      MemorySegment spectrum,
      int[] positions,
      int count) {
    MemorySegment squares = tile.squares();
    long inSpectrum = tile.inSpectrum();

    var copies = fromArray(SPECIES, tile.scales(), tile.firstLane()).mul(rounded(points));
    var m0 = broadcast(SPECIES, rounded(m.c0()));
    var m1 = broadcast(SPECIES, rounded(m.c1()));
    for (int index = 0; index < count; index++) {
      var k2 = fromMemorySegment(SPECIES, squares, positions[index] * VECTOR_BYTES, ORDER);
      var mobility = k2.mul(m1).add(m0);
      var factor =
          copies
              .div(mobility.sqrt())
              .blend(0, k2.compare(GT, rounded(cutoffSquared)).or(mobility.eq(0)));
      for (int part = 0; part < 2; part++) {
        long at = inSpectrum + positions[index] * ELEMENT_BYTES + part * VECTOR_BYTES;
        fromMemorySegment(SPECIES, spectrum, at, ORDER)
            .mul(factor)
            .intoMemorySegment(spectrum, at, ORDER);
      }
    }
  }
}
