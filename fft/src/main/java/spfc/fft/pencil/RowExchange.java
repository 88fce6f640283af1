package spfc.fft.pencil;

import static spfc.fft.simd.Simd.LANES;

import java.lang.foreign.MemorySegment;
import java.util.function.IntToLongFunction;

/**
 * Moves data between rows, along which a vector's lanes run, and a tile, where each row is one
 * lane. Every change of pencil direction goes through this class.
 *
 * <p>A tile takes one or two groups of {@code LANES} rows. If rows are missing, the last one stands
 * in for them, so that no lane ever holds stale data.
 */
public final class RowExchange {
  /** Where in a tile a double of a row belongs. */
  @FunctionalInterface
  public interface Slots {
    /** The byte offset of the vector for double {@code index} of the rows of {@code group}. */
    long offset(int group, int index);
  }

  private final int width;
  private final long[] inRows;
  private final long[] inTile;

  /**
   * Builds the tables.
   *
   * @param rows the rows that exist, at most {@code groups·LANES}
   * @param rowStride the bytes from one row to the next
   * @param length the doubles in a row
   * @param inRow the byte offset in its row of each double; runs of {@code LANES} are contiguous
   */
  public RowExchange(
      int groups, int rows, long rowStride, int length, IntToLongFunction inRow, Slots slots) {
    width = Math.min(length, LANES);
    int blocks = Math.ceilDiv(length, LANES) * groups;
    inRows = new long[blocks * LANES];
    inTile = new long[blocks * LANES];
    for (int block = 0; block < blocks; block++) {
      int group = block % groups;
      // The last block of a row overlaps the one before instead of passing the end.
      int first = Math.min(block / groups * LANES, length - width);
      for (int lane = 0; lane < LANES; lane++) {
        int row = Math.min(group * LANES + lane, rows - 1);
        inRows[block * LANES + lane] = row * rowStride + inRow.applyAsLong(first);
        inTile[block * LANES + lane] = slots.offset(group, first + Math.min(lane, width - 1));
      }
    }
  }

  /** Fills the tile at byte {@code origin} from the rows that begin at byte {@code first}. */
  public void load(MemorySegment rows, long first, MemorySegment tile, long origin) {
    if (width == LANES) {
      Transposition.move(rows, first, inRows, tile, origin, inTile);
    } else {
      Transposition.moveScalars(rows, first, inRows, width, tile, origin, inTile, LANES);
    }
  }

  /** Writes the tile back to rows. */
  public void store(MemorySegment tile, long origin, MemorySegment rows, long first) {
    if (width == LANES) {
      Transposition.move(tile, origin, inTile, rows, first, inRows);
    } else {
      Transposition.moveScalars(tile, origin, inTile, LANES, rows, first, inRows, width);
    }
  }
}
