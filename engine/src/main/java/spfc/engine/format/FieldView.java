package spfc.engine.format;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.function.LongToDoubleFunction;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;
import spfc.engine.rank.Ranks;
import spfc.engine.rank.Share;
import spfc.engine.slab.Selection;

/**
 * Read access to a field that lies in memory or in a mapped file, so that a few slices of a huge
 * snapshot can be looked at without loading it. Valid as long as that memory is, which every thread
 * must be able to reach. If ranks share the field, the first rank must {@linkplain #fetch fetch}
 * the values that it needs.
 */
public final class FieldView {
  /** How every format here stores a value. */
  private static final ValueLayout.OfDouble STORED =
      JAVA_DOUBLE_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  private final Grid grid;
  private final Share share;
  private final MemorySegment data;
  private final boolean stored;

  private FieldView(Grid grid, Share share, MemorySegment data, boolean stored) {
    this.share = share;
    this.grid = grid;
    this.data = data;
    this.stored = stored;
  }

  /** A view of a field in memory. */
  public static FieldView of(Field field) {
    return new FieldView(field.grid(), field.share(), field.data(), false);
  }

  static FieldView ofStored(Grid grid, MemorySegment data) {
    return new FieldView(grid, Share.whole(grid.shape()), data, true);
  }

  /** The grid that the field lives on. */
  public Grid grid() {
    return grid;
  }

  /** The processes that hold the field. */
  public Ranks ranks() {
    return share.ranks();
  }

  /** A copy of the whole field in this process's memory, which the caller closes. */
  public Field load() {
    var field = Field.zeros(grid);
    if (!ranks().isAlone()) {
      Selection.all(grid).gather(Field.over(grid, share, data), field.data());
      return field;
    }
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

  /**
   * A look-up of values by flat index. It is valid at least at every combination of the given
   * indices, of which there is one list for each axis.
   */
  public LongToDoubleFunction fetch(int[][] indices) {
    return ranks().isAlone()
        ? this::get
        : new Selection(grid, indices).fetch(Field.over(grid, share, data));
  }

  /** The value at a flat index, of a field that is all in this process. */
  public double get(long index) {
    return stored ? data.getAtIndex(STORED, index) : data.getAtIndex(JAVA_DOUBLE_UNALIGNED, index);
  }

  /**
   * Writes the values that this process holds, into a file whose values begin at {@code origin}.
   */
  void store(SharedFile file, long origin) {
    SharedFile.forEachChunk(
        data.byteSize(),
        (offset, bytes, _) -> {
          long end = (offset + bytes) / Double.BYTES;
          for (long position = offset / Double.BYTES; position < end; ) {
            long count = share.run(position, end);
            file.write(
                origin + share.index(position) * Double.BYTES,
                stored(position * Double.BYTES, (int) count * Double.BYTES));
            position += count;
          }
        });
  }

  /** A range of the values, as a file stores them. */
  private MemorySegment stored(long offset, int bytes) {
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
