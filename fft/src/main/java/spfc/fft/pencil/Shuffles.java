package spfc.fft.pencil;

import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SPECIES;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import spfc.fft.simd.Real;

/**
 * Indices for the two-vector {@code selectFrom}. Exchanges move doubles as longs, since indices of
 * type double would be converted at every use.
 */
final class Shuffles {
  static final VectorSpecies<@Real Long> BITS =
      LongVector.SPECIES_128.withShape(SPECIES.vectorShape());

  private Shuffles() {}

  static LongVector of(IntUnaryOperator index) {
    return LongVector.fromArray(BITS, table(LANES, index), 0);
  }

  static @Real long[] table(int length, IntUnaryOperator index) {
    var indices = new @Real long[length];
    Arrays.setAll(indices, index::applyAsInt);
    return indices;
  }
}
