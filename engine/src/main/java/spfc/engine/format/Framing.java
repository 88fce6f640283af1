package spfc.engine.format;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Optional;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;
import spfc.engine.problem.Precision;

/**
 * The bytes that a lossless format puts around a field's values. The values themselves are the same
 * in each, little-endian numbers with x fastest, so one writer copies them and one reader maps
 * them, at any size.
 */
public final class Framing {

  private final byte[] header;
  private final byte[] trailer;

  /** A framing with the given bytes before and after the values. */
  public Framing(byte[] header, byte[] trailer) {
    this.header = header;
    this.trailer = trailer;
  }

  /** A framing with nothing after the values. */
  public Framing(byte[] header) {
    this(header, new byte[0]);
  }

  /** Writes a field on the current team of each rank. The caller forces the file to the disk. */
  public void write(Path path, FieldView field) throws IOException {
    long valueBytes = field.grid().size() * field.precision().bytes();
    byte[] before = header;
    byte[] after = trailer;
    SharedFile.create(
        path,
        before.length + valueBytes + after.length,
        field.ranks(),
        (file, own) -> {
          if (own.ranks().isAlone()) {
            file.map();
          }
          if (own.ranks().isFirst()) {
            file.write(0, MemorySegment.ofArray(before));
            file.write(before.length + valueBytes, MemorySegment.ofArray(after));
          }
          own.get(FieldView.class).store(file, before.length);
        },
        field);
  }

  /** The values of a file that has exactly this framing. */
  public Optional<FieldView> open(MemorySegment file, Grid grid, Precision precision) {
    long valueBytes = grid.size() * precision.bytes();
    boolean matches =
        file.byteSize() == header.length + valueBytes + trailer.length
            && file.asSlice(0, header.length).mismatch(MemorySegment.ofArray(header)) < 0;
    return matches
        ? Optional.of(FieldView.ofStored(grid, file.asSlice(header.length, valueBytes), precision))
        : Optional.empty();
  }

  /** The bytes before the values. */
  public byte[] header() {
    return header.clone();
  }
}
