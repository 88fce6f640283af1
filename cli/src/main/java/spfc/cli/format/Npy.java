package spfc.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

/** NumPy's array format, version 1.0. */
public final class Npy {
  private static final byte[] MAGIC_AND_VERSION = "\223NUMPY\1\0".getBytes(ISO_8859_1);

  /** A multiple of 64, as the format asks, with room for the largest shape. */
  private static final int HEADER_BYTES = 128;

  private Npy() {}

  /** Writes little-endian float64 in C order, with shape (Ny, Nx) or (Nz, Ny, Nx), atomically. */
  public static void write(Path file, Field field) throws IOException {
    envelope(field.grid()).write(file, FieldView.of(field));
  }

  static Envelope envelope(Grid grid) {
    String shape = Arrays.stream(grid.shape()).mapToObj(String::valueOf).collect(joining(", "));
    String dictionary = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
    var header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put(MAGIC_AND_VERSION);
    header.putShort((short) (header.remaining() - Short.BYTES));
    String padding = " ".repeat(header.remaining() - dictionary.length() - 1) + "\n";
    return new Envelope(header.put((dictionary + padding).getBytes(ISO_8859_1)).array());
  }
}
