package spfc.fft.pencil;

import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SPECIES;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import spfc.fft.simd.Real;

/**
 * Indices and masks for moving lanes. Exchanges move doubles as longs, since indices of type double
 * would be converted at every use.
 */
final class Shuffles {
  static final VectorSpecies<@Real Long> BITS =
      LongVector.SPECIES_128.withShape(SPECIES.vectorShape());

  private Shuffles() {}

  static LongVector of(IntUnaryOperator index) {
    return LongVector.fromArray(BITS, table(LANES, index), 0);
  }

  /** Takes each lane l to {@code l ^ bits}. */
  static VectorShuffle<@Real Long> xor(int bits) {
    return VectorShuffle.fromOp(BITS, lane -> (lane ^ bits) % LANES);
  }

  /** The lanes whose number has this bit. */
  static VectorMask<@Real Long> withBit(int bit) {
    return of(lane -> lane & bit).eq(bit);
  }

  static @Real long[] table(int length, IntUnaryOperator index) {
    var indices = new @Real long[length];
    Arrays.setAll(indices, index::applyAsInt);
    return indices;
  }
}
