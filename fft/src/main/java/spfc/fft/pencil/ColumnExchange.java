package spfc.fft.pencil;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.DoubleVector;
import spfc.fft.kernel.Elements;

/**
 * Moves neighbouring columns of a matrix of interleaved complex numbers to tiles and back. Several
 * tiles move together, row by row, so that memory is read in long runs.
 */
public final class ColumnExchange {
  private static final int COMPLEX_BYTES = 2 * Double.BYTES;
  private static final DoubleVector REAL_PARTS = indices(lane -> 2 * lane);
  private static final DoubleVector IMAGINARY_PARTS = indices(lane -> 2 * lane + 1);
  private static final DoubleVector LOW_PAIRS = indices(lane -> lane / 2 + lane % 2 * LANES);
  private static final DoubleVector HIGH_PAIRS =
      indices(lane -> (LANES + lane) / 2 + lane % 2 * LANES);

  private final int[] positions;
  private final long rowStride;
  private final long tileBytes;

  /**
   * For a matrix {@code width} numbers wide, whose row r belongs in element {@code position(r)}.
   */
  public ColumnExchange(int height, long width, IntUnaryOperator position) {
    positions = new int[height];
    Arrays.setAll(positions, position);
    rowStride = width * COMPLEX_BYTES;
    tileBytes = height * ELEMENT_BYTES;
  }

  /** Fills consecutive tiles from {@code columns} columns that begin at byte {@code first}. */
  public void load(MemorySegment matrix, long first, int columns, MemorySegment tiles) {
    if (isScalar(columns)) {
      Elements.clear(tiles, 0, positions.length * Math.ceilDiv(columns, LANES));
      moveScalars(matrix, first, columns, tiles, true);
      return;
    }
    long last = (long) (columns - LANES) * COMPLEX_BYTES;
    long end = Math.ceilDiv(columns, LANES) * ELEMENT_BYTES;
    for (int row = 0; row < positions.length; row++) {
      long write = positions[row] * ELEMENT_BYTES;
      for (long across = 0; across < end; across += ELEMENT_BYTES, write += tileBytes) {
        // The last tile overlaps the one before instead of passing the last column.
        long read = first + row * rowStride + Math.min(across, last);
        var low = fromMemorySegment(SPECIES, matrix, read, ORDER);
        var high = fromMemorySegment(SPECIES, matrix, read + VECTOR_BYTES, ORDER);
        REAL_PARTS.selectFrom(low, high).intoMemorySegment(tiles, write, ORDER);
        IMAGINARY_PARTS.selectFrom(low, high).intoMemorySegment(tiles, write + VECTOR_BYTES, ORDER);
      }
    }
  }

  /** Writes the tiles back to the columns. */
  public void store(MemorySegment tiles, MemorySegment matrix, long first, int columns) {
    if (isScalar(columns)) {
      moveScalars(matrix, first, columns, tiles, false);
      return;
    }
    long last = (long) (columns - LANES) * COMPLEX_BYTES;
    long end = Math.ceilDiv(columns, LANES) * ELEMENT_BYTES;
    for (int row = 0; row < positions.length; row++) {
      long read = positions[row] * ELEMENT_BYTES;
      for (long across = 0; across < end; across += ELEMENT_BYTES, read += tileBytes) {
        long write = first + row * rowStride + Math.min(across, last);
        var real = fromMemorySegment(SPECIES, tiles, read, ORDER);
        var imaginary = fromMemorySegment(SPECIES, tiles, read + VECTOR_BYTES, ORDER);
        LOW_PAIRS.selectFrom(real, imaginary).intoMemorySegment(matrix, write, ORDER);
        HIGH_PAIRS
            .selectFrom(real, imaginary)
            .intoMemorySegment(matrix, write + VECTOR_BYTES, ORDER);
      }
    }
  }

  /** C2 has no shuffle of two lanes. */
  private static boolean isScalar(int columns) {
    return LANES == 2 || columns < LANES;
  }

  private void moveScalars(
      MemorySegment matrix, long first, int columns, MemorySegment tiles, boolean load) {
    for (int row = 0; row < positions.length; row++) {
      for (int index = 0; index < 2 * columns; index++) {
        int column = index / 2;
        long inMatrix = first + row * rowStride + (long) index * Double.BYTES;
        long element = column / LANES * tileBytes + positions[row] * ELEMENT_BYTES;
        long inTile = element + index % 2 * VECTOR_BYTES + (long) (column % LANES) * Double.BYTES;
        if (load) {
          tiles.set(JAVA_DOUBLE_UNALIGNED, inTile, matrix.get(JAVA_DOUBLE_UNALIGNED, inMatrix));
        } else {
          matrix.set(JAVA_DOUBLE_UNALIGNED, inMatrix, tiles.get(JAVA_DOUBLE_UNALIGNED, inTile));
        }
      }
    }
  }

  private static DoubleVector indices(IntUnaryOperator index) {
    var indices = new double[LANES];
    Arrays.setAll(indices, index::applyAsInt);
    return DoubleVector.fromArray(SPECIES, indices, 0);
  }
}
