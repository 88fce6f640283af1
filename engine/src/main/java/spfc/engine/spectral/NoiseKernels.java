package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import spfc.engine.model.Symbol;

/**
 * Box and Muller's normal variates, on the first {@code count} of a tile's {@code positions}. The
 * logarithm and the sine are series, good to 1e-6, since the bits of the Vector API's own change
 * when a method is compiled.
 */
final class NoiseKernels {
  private static final VectorSpecies<Long> BITS = SPECIES.withLanes(long.class);
  private static final long ONE = Double.doubleToLongBits(1);
  private static final long MANTISSA = (1L << 52) - 1;

  /**
   * Adding an integer below 2⁵² to this double's bits adds it to its value, which converts it
   * without a cast.
   */
  private static final double TWO_TO_52 = 0x1p52;

  private static final long TWO_TO_52_BITS = Double.doubleToLongBits(TWO_TO_52);
  private static final double ROOT_2 = Math.sqrt(2);
  private static final double LOG_2 = StrictMath.log(2);

  private NoiseKernels() {}

  /**
   * Fills the buffer with pairs of a number that is uniform in (0, 1), and one in [1, 2). Their
   * leading bits are from opposite ends of SplitMix64's hash of the sum of the keys.
   */
  static void uniform(
      ModeTile tile, long key, long[] laneKeys, long[] positionKeys, int[] positions, int count) {
    MemorySegment pairs = tile.data();
    long origin = tile.origin();
    var lanes = LongVector.fromArray(BITS, laneKeys, 0).add(key);
    for (int index = 0; index < count; index++) {
      var bits = lanes.add(positionKeys[positions[index]]);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 30)).mul(0xbf58476d1ce4e5b9L);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 27)).mul(0x94d049bb133111ebL);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 31));
      long at = origin + index * ELEMENT_BYTES;
      bits.lanewise(LSHR, 12)
          .or(ONE | 1)
          .reinterpretAsDoubles()
          .sub(1)
          .intoMemorySegment(pairs, at, ORDER);
      bits.lanewise(LSHL, 26)
          .and(MANTISSA)
          .or(ONE)
          .intoMemorySegment(pairs, at + VECTOR_BYTES, ORDER);
    }
  }

  /** Replaces the first u of each pair by {@code √(−ln u)}, whose mean square is 1. */
  static void radii(ModeTile tile, int count) {
    MemorySegment pairs = tile.data();
    long origin = tile.origin();
    for (int index = 0; index < count; index++) {
      long at = origin + index * ELEMENT_BYTES;
      var bits = LongVector.fromMemorySegment(BITS, pairs, at, ORDER);
      // For u = 2ᵉ·m, ln u = (e + ½)·ln 2 + 2·artanh t.
      var exponent =
          bits.lanewise(LSHR, 52).or(TWO_TO_52_BITS).reinterpretAsDoubles().sub(TWO_TO_52 + 1023);
      var m = bits.and(MANTISSA).or(ONE).reinterpretAsDoubles();
      var t = m.sub(ROOT_2).div(m.add(ROOT_2));
      var t2 = t.mul(t);
      var series = t2.mul(2.0 / 7).add(2.0 / 5).mul(t2).add(2.0 / 3).mul(t2).add(2).mul(t);
      exponent.add(0.5).mul(LOG_2).add(series).abs().sqrt().intoMemorySegment(pairs, at, ORDER);
    }
  }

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
      var radius = fromMemorySegment(SPECIES, pairs, at, ORDER).mul(weight);
      // A quarter of the angle, which is then doubled twice.
      var x = fromMemorySegment(SPECIES, pairs, at + VECTOR_BYTES, ORDER).sub(1.5).mul(Math.PI / 2);
      var x2 = x.mul(x);
      var quarter = x2.mul(-1.0 / 5040).add(1.0 / 120).mul(x2).sub(1.0 / 6).mul(x2).add(1).mul(x);
      var square = quarter.mul(quarter);
      var cosine = square.mul(-2).add(1);
      var sine = square.neg().add(1).sqrt().mul(quarter).mul(2);
      long re = inSpectrum + positions[index] * ELEMENT_BYTES;
      long im = re + VECTOR_BYTES;
      fromMemorySegment(SPECIES, spectrum, re, ORDER)
          .mul(kept)
          .add(cosine.mul(cosine).sub(sine.mul(sine)).mul(radius))
          .intoMemorySegment(spectrum, re, ORDER);
      fromMemorySegment(SPECIES, spectrum, im, ORDER)
          .mul(kept)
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
    double[] along = tile.squaresAlong();
    long inSpectrum = tile.inSpectrum();
    var across = fromArray(SPECIES, tile.squaresAcross(), tile.firstLane());
    var copies = fromArray(SPECIES, tile.scales(), tile.firstLane()).mul(points);
    var m0 = broadcast(SPECIES, m.c0());
    var m1 = broadcast(SPECIES, m.c1());
    for (int index = 0; index < count; index++) {
      var k2 = across.add(along[positions[index]]);
      var mobility = k2.mul(m1).add(m0);
      var factor =
          copies.div(mobility.sqrt()).blend(0, k2.compare(GT, cutoffSquared).or(mobility.eq(0)));
      for (int part = 0; part < 2; part++) {
        long at = inSpectrum + positions[index] * ELEMENT_BYTES + part * VECTOR_BYTES;
        fromMemorySegment(SPECIES, spectrum, at, ORDER)
            .mul(factor)
            .intoMemorySegment(spectrum, at, ORDER);
      }
    }
  }
}
