package spfc.fft.pencil;

import static spfc.fft.pencil.Shuffles.BITS;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import spfc.fft.simd.Real;

/**
 * Moves neighbouring columns of a matrix of interleaved complex numbers to consecutive tiles and
 * back. The tiles move together, row by row, so that memory is read in long runs. Lanes beyond the
 * last column repeat earlier ones.
 */
public final class ColumnExchange {
  private static final long COMPLEX_BYTES = 2 * SCALAR_BYTES;
  private static final VectorShuffle<@Real Long> NEIGHBOURS = Shuffles.xor(1);
  private static final VectorMask<@Real Long> ODD = Shuffles.withBit(1);

  private final int width;
  private final long[] inMatrix;
  private final long[] inTiles;

  /**
   * For {@code columns} columns of rows {@code rowStride} bytes apart, row r going to {@code
   * position(r)}.
   */
  public ColumnExchange(int height, long rowStride, int columns, IntUnaryOperator position) {
    width = Math.min(columns, LANES);
    int tiles = Math.ceilDiv(columns, LANES);
    inMatrix = new long[height * tiles];
    inTiles = new long[height * tiles];
    for (int index = 0; index < inMatrix.length; index++) {
      int row = index / tiles;
      long tile = index % tiles;
      // The last tile overlaps the one before instead of passing the last column.
      inMatrix[index] = row * rowStride + Math.min(tile * LANES, columns - width) * COMPLEX_BYTES;
      inTiles[index] = (tile * height + position.applyAsInt(row)) * ELEMENT_BYTES;
    }
  }

  /** Fills the tiles from the columns that begin at byte {@code first}. */
  public void load(MemorySegment matrix, long first, MemorySegment tiles) {
    if (isScalar()) {
      moveScalars(matrix, first, tiles, true);
    } else {
      swapParts(matrix, first, inMatrix, tiles, 0, inTiles);
    }
  }

  /** Writes the tiles back to the columns. */
  public void store(MemorySegment tiles, MemorySegment matrix, long first) {
    if (isScalar()) {
      moveScalars(matrix, first, tiles, false);
    } else {
      swapParts(tiles, 0, inTiles, matrix, first, inMatrix);
    }
  }

  /**
   * Whether to move single doubles: if the columns do not fill a vector, or if a vector has two
   * lanes, which C2 cannot shuffle.
   */
  private boolean isScalar() {
    return LANES == 2 || width < LANES;
  }

  /**
   * Swaps the odd lanes of one vector with the even lanes of the next. That separates real from
   * imaginary parts, with the columns in another order, and a second swap undoes it.
   */
  private static void swapParts(
      MemorySegment source, long origin, long[] from, MemorySegment target, long base, long[] to) {
    for (int index = 0; index < from.length; index++) {
      long read = origin + from[index];
      long write = base + to[index];
      var low = LongVector.fromMemorySegment(BITS, source, read, ORDER);
      var high = LongVector.fromMemorySegment(BITS, source, read + VECTOR_BYTES, ORDER);
      low.blend(high.rearrange(NEIGHBOURS), ODD).intoMemorySegment(target, write, ORDER);
      low.rearrange(NEIGHBOURS)
          .blend(high, ODD)
          .intoMemorySegment(target, write + VECTOR_BYTES, ORDER);
    }
  }

  private void moveScalars(MemorySegment matrix, long first, MemorySegment tiles, boolean load) {
    for (int index = 0; index < inMatrix.length; index++) {
      for (int lane = 0; lane < (load ? LANES : width); lane++) {
        long real = first + inMatrix[index] + Math.min(lane, width - 1) * COMPLEX_BYTES;
        long slot = inTiles[index] + lane * SCALAR_BYTES;
        if (load) {
          copy(matrix, real, tiles, slot);
          copy(matrix, real + SCALAR_BYTES, tiles, slot + VECTOR_BYTES);
        } else {
          copy(tiles, slot, matrix, real);
          copy(tiles, slot + VECTOR_BYTES, matrix, real + SCALAR_BYTES);
        }
      }
    }
  }

  private static void copy(MemorySegment source, long from, MemorySegment target, long to) {
    target.set(SCALAR, to, source.get(SCALAR, from));
  }
}
