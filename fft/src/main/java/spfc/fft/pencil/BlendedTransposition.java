package spfc.fft.pencil;

import static jdk.incubator.vector.LongVector.fromMemorySegment;
import static spfc.fft.pencil.Shuffles.BITS;
import static spfc.fft.pencil.Shuffles.withBit;
import static spfc.fft.pencil.Shuffles.xor;
import static spfc.fft.simd.Simd.ORDER;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import spfc.fft.simd.Real;

/**
 * Transposes with shuffles of one vector and blends, which AVX2, NEON and SVE have. Lane l of row r
 * first moves to lane {@code l ^ r}. Blends then take each value, in its lane, to row l, where the
 * same shuffle brings it to lane r.
 */
final class BlendedTransposition {
  private static final VectorShuffle<@Real Long> XOR_1 = xor(1);
  private static final VectorShuffle<@Real Long> XOR_2 = xor(2);
  private static final VectorShuffle<@Real Long> XOR_3 = xor(3);
  private static final VectorShuffle<@Real Long> XOR_4 = xor(4);
  private static final VectorShuffle<@Real Long> XOR_5 = xor(5);
  private static final VectorShuffle<@Real Long> XOR_6 = xor(6);
  private static final VectorShuffle<@Real Long> XOR_7 = xor(7);
  private static final VectorMask<@Real Long> BIT_1 = withBit(1);
  private static final VectorMask<@Real Long> BIT_2 = withBit(2);
  private static final VectorMask<@Real Long> BIT_4 = withBit(4);

  private BlendedTransposition() {}

  static void moveFour(
      MemorySegment source, long origin, long[] from, MemorySegment target, long base, long[] to) {
    for (int block = 0; block < from.length; block += 4) {
      var a0 = fromMemorySegment(BITS, source, origin + from[block], ORDER);
      var a1 = fromMemorySegment(BITS, source, origin + from[block + 1], ORDER).rearrange(XOR_1);
      var a2 = fromMemorySegment(BITS, source, origin + from[block + 2], ORDER).rearrange(XOR_2);
      var a3 = fromMemorySegment(BITS, source, origin + from[block + 3], ORDER).rearrange(XOR_3);
      var b0 = a0.blend(a1, BIT_1);
      var b1 = a1.blend(a0, BIT_1);
      var b2 = a2.blend(a3, BIT_1);
      var b3 = a3.blend(a2, BIT_1);
      b0.blend(b2, BIT_2).intoMemorySegment(target, base + to[block], ORDER);
      b1.blend(b3, BIT_2).rearrange(XOR_1).intoMemorySegment(target, base + to[block + 1], ORDER);
      b2.blend(b0, BIT_2).rearrange(XOR_2).intoMemorySegment(target, base + to[block + 2], ORDER);
      b3.blend(b1, BIT_2).rearrange(XOR_3).intoMemorySegment(target, base + to[block + 3], ORDER);
    }
  }

  static void moveEight(
      MemorySegment source, long origin, long[] from, MemorySegment target, long base, long[] to) {
    for (int block = 0; block < from.length; block += 8) {
      var a0 = fromMemorySegment(BITS, source, origin + from[block], ORDER);
      var a1 = fromMemorySegment(BITS, source, origin + from[block + 1], ORDER).rearrange(XOR_1);
      var a2 = fromMemorySegment(BITS, source, origin + from[block + 2], ORDER).rearrange(XOR_2);
      var a3 = fromMemorySegment(BITS, source, origin + from[block + 3], ORDER).rearrange(XOR_3);
      var a4 = fromMemorySegment(BITS, source, origin + from[block + 4], ORDER).rearrange(XOR_4);
      var a5 = fromMemorySegment(BITS, source, origin + from[block + 5], ORDER).rearrange(XOR_5);
      var a6 = fromMemorySegment(BITS, source, origin + from[block + 6], ORDER).rearrange(XOR_6);
      var a7 = fromMemorySegment(BITS, source, origin + from[block + 7], ORDER).rearrange(XOR_7);
      var b0 = a0.blend(a1, BIT_1);
      var b1 = a1.blend(a0, BIT_1);
      var b2 = a2.blend(a3, BIT_1);
      var b3 = a3.blend(a2, BIT_1);
      var b4 = a4.blend(a5, BIT_1);
      var b5 = a5.blend(a4, BIT_1);
      var b6 = a6.blend(a7, BIT_1);
      var b7 = a7.blend(a6, BIT_1);
      var c0 = b0.blend(b2, BIT_2);
      var c1 = b1.blend(b3, BIT_2);
      var c2 = b2.blend(b0, BIT_2);
      var c3 = b3.blend(b1, BIT_2);
      var c4 = b4.blend(b6, BIT_2);
      var c5 = b5.blend(b7, BIT_2);
      var c6 = b6.blend(b4, BIT_2);
      var c7 = b7.blend(b5, BIT_2);
      c0.blend(c4, BIT_4).intoMemorySegment(target, base + to[block], ORDER);
      c1.blend(c5, BIT_4).rearrange(XOR_1).intoMemorySegment(target, base + to[block + 1], ORDER);
      c2.blend(c6, BIT_4).rearrange(XOR_2).intoMemorySegment(target, base + to[block + 2], ORDER);
      c3.blend(c7, BIT_4).rearrange(XOR_3).intoMemorySegment(target, base + to[block + 3], ORDER);
      c4.blend(c0, BIT_4).rearrange(XOR_4).intoMemorySegment(target, base + to[block + 4], ORDER);
      c5.blend(c1, BIT_4).rearrange(XOR_5).intoMemorySegment(target, base + to[block + 5], ORDER);
      c6.blend(c2, BIT_4).rearrange(XOR_6).intoMemorySegment(target, base + to[block + 6], ORDER);
      c7.blend(c3, BIT_4).rearrange(XOR_7).intoMemorySegment(target, base + to[block + 7], ORDER);
    }
  }
}
