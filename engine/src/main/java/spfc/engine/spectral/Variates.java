package spfc.engine.spectral;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import spfc.fft.simd.SimdF32;

/**
 * The random numbers of Box and Muller's method. They are computed in double precision for runs in
 * either, which therefore have the same noise. The logarithm is a series, good to 1e-6, since the
 * bits of the Vector API's own change when a method is compiled.
 */
final class Variates {
  private static final VectorSpecies<Long> BITS = SPECIES.withLanes(long.class);

  private static final long ONE = Double.doubleToLongBits(1);
  private static final long MANTISSA = (1L << 52) - 1;

  /** The integers below 2⁵² are this double's last bits. */
  private static final double TWO_TO_52 = 0x1p52;

  private static final long TWO_TO_52_BITS = Double.doubleToLongBits(TWO_TO_52);

  /** Added to a double's bits, this gives its exponent a float's bias and rounds it to nearest. */
  private static final long TO_FLOAT = -((1023L - 127) << 52) + (1L << 28);

  private static final double ROOT_2 = Math.sqrt(2);
  private static final double LOG_2 = StrictMath.log(2);

  private Variates() {}

  /**
   * Fills {@code count} elements with a radius {@code √(−ln u)}, whose mean square is 1, and a
   * number that is uniform in [1, 2). The leading bits of u and of that number are from opposite
   * ends of SplitMix64's hash of the sum of a mode's keys.
   *
   * @param laneKeys one for each lane of an element. If it holds floats there are twice as many,
   *     first those of the even lanes and then those of the odd.
   */
  static void fill(
      MemorySegment pairs, long origin, long key, long[] laneKeys, long[] positionKeys, int count) {
    boolean single = laneKeys.length == SimdF32.LANES;
    for (int first = 0; first < laneKeys.length; first += LANES) {
      var lanes = LongVector.fromArray(BITS, laneKeys, first).add(key);
      for (int index = 0; index < count; index++) {
        var bits = lanes.add(positionKeys[index]);
        bits = bits.lanewise(XOR, bits.lanewise(LSHR, 30)).mul(0xbf58476d1ce4e5b9L);
        bits = bits.lanewise(XOR, bits.lanewise(LSHR, 27)).mul(0x94d049bb133111ebL);
        bits = bits.lanewise(XOR, bits.lanewise(LSHR, 31));
        var turn = bits.lanewise(LSHL, 26).and(MANTISSA).or(ONE).reinterpretAsDoubles();
        var u =
            bits.lanewise(LSHR, 12).or(ONE | 1).reinterpretAsDoubles().sub(1).reinterpretAsLongs();
        // For u = 2ᵉ·m, ln u = (e + ½)·ln 2 + 2·artanh t.
        var exponent =
            u.lanewise(LSHR, 52).or(TWO_TO_52_BITS).reinterpretAsDoubles().sub(TWO_TO_52 + 1023);
        var m = u.and(MANTISSA).or(ONE).reinterpretAsDoubles();
        var t = m.sub(ROOT_2).div(m.add(ROOT_2));
        var t2 = t.mul(t);
        var series = t2.mul(2.0 / 7).add(2.0 / 5).mul(t2).add(2.0 / 3).mul(t2).add(2).mul(t);
        var radius = exponent.add(0.5).mul(LOG_2).add(series).abs().add(Float.MIN_NORMAL).sqrt();
        long at = origin + index * ELEMENT_BYTES;
        if (single) {
          // Each round shifts a float into the upper half of a long. A conversion would take
          // vectors of half the width, and a second species makes C2 box vectors in other kernels.
          var radii = LongVector.fromMemorySegment(BITS, pairs, at, ORDER).lanewise(LSHR, 32);
          var turns =
              LongVector.fromMemorySegment(BITS, pairs, at + VECTOR_BYTES, ORDER)
                  .lanewise(LSHR, 32);
          radius
              .reinterpretAsLongs()
              .add(TO_FLOAT)
              .lanewise(LSHR, 29)
              .lanewise(LSHL, 32)
              .or(radii)
              .intoMemorySegment(pairs, at, ORDER);
          turn.reinterpretAsLongs()
              .add(TO_FLOAT)
              .lanewise(LSHR, 29)
              .lanewise(LSHL, 32)
              .or(turns)
              .intoMemorySegment(pairs, at + VECTOR_BYTES, ORDER);
        } else {
          radius.intoMemorySegment(pairs, at, ORDER);
          turn.intoMemorySegment(pairs, at + VECTOR_BYTES, ORDER);
        }
      }
    }
  }
}
