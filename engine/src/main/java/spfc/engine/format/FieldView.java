package spfc.engine.format;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.function.LongToDoubleFunction;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.file.LittleEndian;
import spfc.engine.file.SharedFile;
import spfc.engine.problem.Precision;
import spfc.engine.rank.Ranks;
import spfc.engine.rank.Share;
import spfc.engine.slab.Selection;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * Read access to a field that lies in memory or in a mapped file, so that a few slices of a huge
 * snapshot can be looked at without loading it. Valid as long as that memory is, which every thread
 * must be able to reach. Of a field that ranks share, the first {@linkplain #fetch fetches} what it
 * needs.
 */
public final class FieldView {
  private final Grid grid;
  private final Share share;
  private final MemorySegment data;
  private final Precision precision;

  /** Whether the data are as a file stores them, and not a {@link Field}'s doubles. */
  private final boolean stored;

  private FieldView(
      Grid grid, Share share, MemorySegment data, Precision precision, boolean stored) {
    this.share = share;
    this.grid = grid;
    this.data = data;
    this.precision = precision;
    this.stored = stored;
  }

  /** A view of a field in memory, which files are to hold as doubles. */
  public static FieldView of(Field field) {
    return of(field, Precision.DOUBLE);
  }

  /** A view of a field in memory, which files are to hold in the given precision. */
  public static FieldView of(Field field, Precision precision) {
    return new FieldView(field.grid(), field.share(), field.data(), precision, false);
  }

  static FieldView ofStored(Grid grid, MemorySegment data, Precision precision) {
    return new FieldView(grid, Share.whole(grid.shape()), data, precision, true);
  }

  /** The grid that the field lives on. */
  public Grid grid() {
    return grid;
  }

  /** The precision of its values in a file. */
  public Precision precision() {
    return precision;
  }

  /** The processes that hold it. */
  public Ranks ranks() {
    return share.ranks();
  }

  /** A copy of the whole in this process's memory, which the caller closes. */
  public Field load() {
    var field = Field.zeros(grid);
    if (!ranks().isAlone()) {
      Selection.all(grid).gather(Field.over(grid, share, data), field.data());
      return field;
    }
    SharedFile.forEachChunk(
        field.data().byteSize(),
        (offset, bytes, _) -> {
          for (long index = offset / Double.BYTES;
              index < (offset + bytes) / Double.BYTES;
              index++) {
            field.set(index, get(index));
          }
        });
    return field;
  }

  /** The values by flat index, at least where these indices along each axis meet. */
  public LongToDoubleFunction fetch(int[][] indices) {
    return ranks().isAlone()
        ? this::get
        : new Selection(grid, indices).fetch(Field.over(grid, share, data));
  }

  /** The value at a flat index, of a field that is all in this process. */
  public double get(long index) {
    return stored
        ? LittleEndian.get(data, index * precision.bytes(), precision)
        : data.getAtIndex(ValueLayout.JAVA_DOUBLE, index);
  }

  /**
   * Writes the values that this process holds, into a file whose values begin at {@code origin}.
   */
  void store(SharedFile file, long origin) {
    int size = precision.bytes();
    boolean asTheyAre =
        stored || (size == Double.BYTES && ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN));
    try (var arena = Arena.ofShared()) {
      long total = share.values() * size;
      MemorySegment[] buffers =
          Buffers.perWorker(
              arena, Team.current(), asTheyAre ? 0 : Math.min(total, SharedFile.CHUNK_BYTES));
      SharedFile.forEachChunk(
          total,
          (offset, bytes, worker) -> {
            MemorySegment chunk =
                asTheyAre
                    ? data.asSlice(offset, bytes)
                    : convert(offset / size, buffers[worker].asSlice(0, bytes));
            long end = (offset + bytes) / size;
            for (long position = offset / size; position < end; ) {
              long count = share.run(position, end);
              file.write(
                  origin + share.index(position) * size,
                  chunk.asSlice(position * size - offset, count * size));
              position += count;
            }
          });
    }
  }

  /** Fills a buffer with the values from {@code first} on, as a file stores them. */
  private MemorySegment convert(long first, MemorySegment buffer) {
    for (int index = 0, count = (int) (buffer.byteSize() / precision.bytes());
        index < count;
        index++) {
      LittleEndian.set(buffer, (long) index * precision.bytes(), precision, get(first + index));
    }
    return buffer;
  }
}
