package spfc.cli.format;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import spfc.cli.support.AtomicFiles;
import spfc.engine.field.Grid;
import spfc.fft.team.Cancellation;

/**
 * The bytes that a lossless format puts around a field's values. The values themselves are the same
 * in each, little-endian doubles with x fastest, so one writer streams them and one reader maps
 * them, at any size.
 */
final class Envelope {
  private static final int BUFFER_VALUES = 1 << 15;
  private static final int TIMELESS_BYTES = 256;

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
            Cancellation.check();
            int count = (int) Math.min(BUFFER_VALUES, size - first);
            field.store(first, count, MemorySegment.ofArray(buffer));
            out.write(buffer, 0, count * Double.BYTES);
          }
          out.write(trailer);
        });
  }

  /** The values of a file that has exactly this envelope. */
  Optional<FieldView> open(MemorySegment file, Grid grid) {
    long valueBytes = grid.size() * Double.BYTES;
    boolean matches =
        file.byteSize() == header.length + valueBytes + trailer.length
            && file.asSlice(0, header.length).mismatch(MemorySegment.ofArray(header)) < 0;
    return matches
        ? Optional.of(FieldView.ofStored(grid, file.asSlice(header.length, valueBytes)))
        : Optional.empty();
  }

  /** Whether a file begins with the part of the header that is the same at any time. */
  boolean begins(byte[] start) {
    int length = Math.min(header.length, TIMELESS_BYTES);
    return start.length >= length && Arrays.equals(header, 0, length, start, 0, length);
  }
}
