package spfc.fft.pencil;

import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SPECIES;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Indices for the two-vector {@code selectFrom}. Exchanges move doubles as longs, since indices of
 * type double would be converted at every use.
 */
final class Shuffles {
  static final VectorSpecies<Long> BITS = SPECIES.withLanes(long.class);

  private Shuffles() {}

  static LongVector of(IntUnaryOperator index) {
    var indices = new long[LANES];
    Arrays.setAll(indices, index::applyAsInt);
    return LongVector.fromArray(BITS, indices, 0);
  }
}
