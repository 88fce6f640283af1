package spfc.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import spfc.engine.field.Field;
import spfc.engine.file.PendingFile;
import spfc.engine.format.FieldView;
import spfc.engine.format.NpyArray;
import spfc.engine.problem.Precision;

/**
 * Fields in NumPy's {@code .npy} format, with the shape {@code (Ny, Nx)} or {@code (Nz, Ny, Nx)}.
 */
public final class Npy {
  private Npy() {}

  /** Writes little-endian float64 in C order. The file appears whole or not at all. */
  public static void write(Path file, Field field) throws IOException {
    try (var pending = PendingFile.of(file)) {
      NpyArray.framing(field.grid(), Precision.DOUBLE)
          .write(pending.partial(), FieldView.of(field));
      pending.commit();
    }
  }

  /**
   * Overwrites {@code field} with an array of any real type, byte order and memory order.
   *
   * @throws IOException if the file is damaged, has another shape, or has a value that is not
   *     finite
   */
  public static void read(Path file, Field field) throws IOException {
    var array = NpyArray.open(file);
    if (!Arrays.equals(array.shape(), field.grid().shape())) {
      throw new IOException(
          "%s has shape %s, but the grid needs %s"
              .formatted(
                  file, Arrays.toString(array.shape()), Arrays.toString(field.grid().shape())));
    }
    array.forEach(field::set);
  }
}
