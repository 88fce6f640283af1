package spfc.fft.pencil;

import static jdk.incubator.vector.LongVector.fromMemorySegment;
import static spfc.fft.pencil.Shuffles.BITS;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.LongVector;
import spfc.fft.simd.Real;

/**
 * Transposes square blocks of lanes × lanes doubles in registers. With AVX-512 each round swaps the
 * off-diagonal quarters of the sub-blocks of one size, by shuffles of two vectors. Elsewhere
 * HotSpot would emulate those, so {@link BlendedTransposition} does the work.
 */
final class Transposition {
  private static final LongVector LOW_1 = swap(1, false);
  private static final LongVector HIGH_1 = swap(1, true);
  private static final LongVector LOW_2 = swap(2, false);
  private static final LongVector HIGH_2 = swap(2, true);
  private static final LongVector LOW_4 = swap(4, false);
  private static final LongVector HIGH_4 = swap(4, true);

  /**
   * For sixteen lanes: the indices of the first halves of two vectors, and then of their second
   * halves.
   */
  private static final @Real long[] HALVES =
      Shuffles.table(32, at -> at % 8 + (at & 8) * 2 + at / 16 * 8);

  private Transposition() {}

  /**
   * For each run of {@code LANES} table entries, loads the vectors at {@code origin + from[i]} and
   * stores their transpose at {@code base + to[i]}.
   */
  static void move(
      MemorySegment source, long origin, long[] from, MemorySegment target, long base, long[] to) {
    if (VECTOR_BYTES == 64) {
      moveWide(source, origin, from, target, base, to);
    } else if (LANES == 8) {
      BlendedTransposition.moveEight(source, origin, from, target, base, to);
    } else if (LANES == 4) {
      BlendedTransposition.moveFour(source, origin, from, target, base, to);
    } else {
      moveScalars(source, origin, from, LANES, target, base, to, LANES);
    }
  }

  /**
   * Transposes as {@link #move} does, one double at a time, but only the first {@code width}
   * doubles of the first {@code height} vectors of each block.
   */
  static void moveScalars(
      MemorySegment source,
      long origin,
      long[] from,
      int width,
      MemorySegment target,
      long base,
      long[] to,
      int height) {
    for (int block = 0; block < from.length; block += LANES) {
      for (int row = 0; row < height; row++) {
        for (int column = 0; column < width; column++) {
          long read = origin + from[block + row] + column * SCALAR_BYTES;
          long write = base + to[block + column] + row * SCALAR_BYTES;
          target.set(SCALAR, write, source.get(SCALAR, read));
        }
      }
    }
  }

  private static void moveWide(
      MemorySegment source, long origin, long[] from, MemorySegment target, long base, long[] to) {
    for (int block = 0; block < from.length; block += 8) {
      int row = block & -LANES;
      var a0 = fromMemorySegment(BITS, source, origin + from[row], ORDER);
      var a1 = fromMemorySegment(BITS, source, origin + from[row + 1], ORDER);
      var a2 = fromMemorySegment(BITS, source, origin + from[row + 2], ORDER);
      var a3 = fromMemorySegment(BITS, source, origin + from[row + 3], ORDER);
      var a4 = fromMemorySegment(BITS, source, origin + from[row + 4], ORDER);
      var a5 = fromMemorySegment(BITS, source, origin + from[row + 5], ORDER);
      var a6 = fromMemorySegment(BITS, source, origin + from[row + 6], ORDER);
      var a7 = fromMemorySegment(BITS, source, origin + from[row + 7], ORDER);
      if (LANES == 16) {
        // The first round keeps the half of each pair of rows that these eight results need.
        var half = LongVector.fromArray(BITS, HALVES, 2 * (block - row));
        a0 = half.selectFrom(a0, fromMemorySegment(BITS, source, origin + from[row + 8], ORDER));
        a1 = half.selectFrom(a1, fromMemorySegment(BITS, source, origin + from[row + 9], ORDER));
        a2 = half.selectFrom(a2, fromMemorySegment(BITS, source, origin + from[row + 10], ORDER));
        a3 = half.selectFrom(a3, fromMemorySegment(BITS, source, origin + from[row + 11], ORDER));
        a4 = half.selectFrom(a4, fromMemorySegment(BITS, source, origin + from[row + 12], ORDER));
        a5 = half.selectFrom(a5, fromMemorySegment(BITS, source, origin + from[row + 13], ORDER));
        a6 = half.selectFrom(a6, fromMemorySegment(BITS, source, origin + from[row + 14], ORDER));
        a7 = half.selectFrom(a7, fromMemorySegment(BITS, source, origin + from[row + 15], ORDER));
      }
      var b0 = LOW_1.selectFrom(a0, a1);
      var b1 = HIGH_1.selectFrom(a0, a1);
      var b2 = LOW_1.selectFrom(a2, a3);
      var b3 = HIGH_1.selectFrom(a2, a3);
      var b4 = LOW_1.selectFrom(a4, a5);
      var b5 = HIGH_1.selectFrom(a4, a5);
      var b6 = LOW_1.selectFrom(a6, a7);
      var b7 = HIGH_1.selectFrom(a6, a7);
      var c0 = LOW_2.selectFrom(b0, b2);
      var c1 = LOW_2.selectFrom(b1, b3);
      var c2 = HIGH_2.selectFrom(b0, b2);
      var c3 = HIGH_2.selectFrom(b1, b3);
      var c4 = LOW_2.selectFrom(b4, b6);
      var c5 = LOW_2.selectFrom(b5, b7);
      var c6 = HIGH_2.selectFrom(b4, b6);
      var c7 = HIGH_2.selectFrom(b5, b7);
      LOW_4.selectFrom(c0, c4).intoMemorySegment(target, base + to[block], ORDER);
      LOW_4.selectFrom(c1, c5).intoMemorySegment(target, base + to[block + 1], ORDER);
      LOW_4.selectFrom(c2, c6).intoMemorySegment(target, base + to[block + 2], ORDER);
      LOW_4.selectFrom(c3, c7).intoMemorySegment(target, base + to[block + 3], ORDER);
      HIGH_4.selectFrom(c0, c4).intoMemorySegment(target, base + to[block + 4], ORDER);
      HIGH_4.selectFrom(c1, c5).intoMemorySegment(target, base + to[block + 5], ORDER);
      HIGH_4.selectFrom(c2, c6).intoMemorySegment(target, base + to[block + 6], ORDER);
      HIGH_4.selectFrom(c3, c7).intoMemorySegment(target, base + to[block + 7], ORDER);
    }
  }

  /** Selects the low or high result of swapping runs of {@code size} lanes between two vectors. */
  private static LongVector swap(int size, boolean high) {
    return Shuffles.of(
        lane -> ((lane & size) == 0 ? lane : LANES + lane - size) + (high ? size : 0));
  }
}
