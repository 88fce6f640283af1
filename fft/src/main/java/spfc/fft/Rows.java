package spfc.fft;

import static spfc.fft.simd.Simd.LANES;

import java.lang.foreign.MemorySegment;
import spfc.fft.pencil.Cache;
import spfc.fft.pencil.RowExchange;

/** The contiguous rows of a stack of matrices, as tiles. */
final class Rows {
  private final int height;
  private final int rowsPerTile;
  private final long rowBytes;
  private final RowExchange full;
  private final RowExchange last;

  /** Rows of {@code length} doubles, of which a tile takes {@code groups} times the lane count. */
  Rows(int height, int length, int groups, RowExchange.Slots slots) {
    this.height = height;
    rowsPerTile = groups * LANES;
    rowBytes = (long) length * Double.BYTES;
    int rest = height - (tiles() - 1) * rowsPerTile;
    last = new RowExchange(groups, rest, rowBytes, length, Rows::offset, slots);
    full =
        tiles() == 1
            ? last
            : new RowExchange(groups, rowsPerTile, rowBytes, length, Rows::offset, slots);
  }

  int tiles() {
    return Math.ceilDiv(height, rowsPerTile);
  }

  void load(MemorySegment array, int plane, int index, MemorySegment tile) {

    fetch(array, plane, index);
    exchange(index).load(array, first(plane, index), tile, 0);
  }

  void store(MemorySegment tile, MemorySegment array, int plane, int index) {

    exchange(index).store(tile, 0, array, first(plane, index));
  }

  private void fetch(MemorySegment array, int plane, int index) {
    if (height * rowBytes > Cache.SHARED_BYTES) {
      Cache.fetch(
          array,
          first(plane, index),
          Math.min(rowsPerTile, height - index * rowsPerTile) * rowBytes);
    }
  }

  private RowExchange exchange(int index) {
    return index == tiles() - 1 ? last : full;
  }

  private long first(int plane, int index) {
    return ((long) plane * height + (long) index * rowsPerTile) * rowBytes;
  }

  private static long offset(int index) {
    return (long) index * Double.BYTES;
  }
}
