package spfc.cli.format;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import spfc.cli.support.AtomicFiles;
import spfc.engine.field.Grid;

/**
 * The bytes that a lossless format puts around a field's values. The values themselves are the same
 * in each, little-endian doubles with x fastest, so one writer streams them and one reader maps
 * them, at any size.
 */
final class Envelope {
  private static final int BUFFER_VALUES = 1 << 15;

  private final byte[] header;
  private final byte[] trailer;

  Envelope(byte[] header, byte[] trailer) {
    this.header = header;
    this.trailer = trailer;
  }

  Envelope(byte[] header) {
    this(header, new byte[0]);
  }

  void write(Path file, FieldView field) throws IOException {
    long size = field.grid().size();
    var buffer = new byte[BUFFER_VALUES * Double.BYTES];
    AtomicFiles.write(
        file,
        out -> {
          out.write(header);
          for (long first = 0; first < size; first += BUFFER_VALUES) {
            int count = (int) Math.min(BUFFER_VALUES, size - first);
            field.store(first, count, MemorySegment.ofArray(buffer));
            out.write(buffer, 0, count * Double.BYTES);
          }
          out.write(trailer);
        });
  }

  /** Maps the values of a file that has exactly this envelope. */
  FieldView map(Path file, Grid grid, Arena arena) throws IOException {
    long valueBytes = grid.size() * Double.BYTES;
    try (var channel = FileChannel.open(file)) {
      long expected = header.length + valueBytes + trailer.length;
      if (channel.size() == expected) {
        MemorySegment whole = channel.map(FileChannel.MapMode.READ_ONLY, 0, expected, arena);
        if (whole.asSlice(0, header.length).mismatch(MemorySegment.ofArray(header)) < 0) {
          return FieldView.ofStored(grid, whole.asSlice(header.length, valueBytes));
        }
      }
    }
    throw new IOException(
        file + " was cut short or changed: it is not this run's field of " + grid);
  }
}
