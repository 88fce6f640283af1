package spfc.engine.format;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;

/**
 * Read access to a field that lies in memory or in a mapped file, so that a few slices of a huge
 * snapshot can be looked at without loading it. Valid as long as that memory is, which every thread
 * must be able to reach.
 */
public final class FieldView {
  /** How every format here stores a value. */
  private static final ValueLayout.OfDouble STORED =
      JAVA_DOUBLE_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  private final Grid grid;
  private final MemorySegment data;
  private final boolean stored;

  private FieldView(Grid grid, MemorySegment data, boolean stored) {
    this.grid = grid;
    this.data = data;
    this.stored = stored;
  }

  /** A view of a field in memory. */
  public static FieldView of(Field field) {
    return new FieldView(field.grid(), field.data(), false);
  }

  static FieldView ofStored(Grid grid, MemorySegment data) {
    return new FieldView(grid, data, true);
  }

  /** The grid that the field lives on. */
  public Grid grid() {
    return grid;
  }

  /** A copy in memory, which the caller closes. */
  public Field load() {
    var field = Field.zeros(grid);
    SharedFile.forEachChunk(
        data.byteSize(),
        (offset, bytes, _) ->
            MemorySegment.copy(
                data,
                layout(),
                offset,
                field.data(),
                JAVA_DOUBLE_UNALIGNED,
                offset,
                bytes / Double.BYTES));
    return field;
  }

  /** The value at a flat index. */
  public double get(long index) {
    return stored ? data.getAtIndex(STORED, index) : data.getAtIndex(JAVA_DOUBLE_UNALIGNED, index);
  }

  /** A range of the values, as a file stores them. */
  MemorySegment stored(long offset, int bytes) {
    if (layout().order().equals(STORED.order())) {
      return data.asSlice(offset, bytes);
    }
    var swapped = MemorySegment.ofArray(new byte[bytes]);
    MemorySegment.copy(data, layout(), offset, swapped, STORED, 0, bytes / Double.BYTES);
    return swapped;
  }

  private ValueLayout.OfDouble layout() {
    return stored ? STORED : JAVA_DOUBLE_UNALIGNED;
  }
}
