package spfc.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

/**
 * A field in a {@code .npy} file or a text matrix, told apart by content. Every fault, a file that
 * cannot be read included, is an {@link InputException}.
 */
public final class FieldFile {
  private static final int SIGNATURE_BYTES = 16;

  /** Formats that users may well try, by their first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "PK\3\4",
          "a zip archive, such as .npz or .xlsx",
          "\211HDF",
          "an HDF5 file",
          "<?xml",
          "an XML file, such as .vti",
          "MATLAB 5.0 MAT",
          "a MATLAB .mat file",
          "MATLAB 7.3 MAT",
          "a MATLAB .mat file",
          "\211PNG",
          "a PNG picture",
          "\37\213",
          "compressed with gzip");

  private final Path path;
  private final StoredArray array;

  private FieldFile(Path path, StoredArray array) {
    this.path = path;
    this.array = array;
  }

  /** Finds the shape of a field in two or three dimensions, without holding its values. */
  public static FieldFile open(Path path) {
    var file = new FieldFile(path, identify(path));
    int[] shape = file.shape();
    if (shape.length < 2 || shape.length > 3) {
      throw new InputException(
          path + ": a field has two or three axes, but this has shape " + describe(shape));
    }
    return file;
  }

  /** Opens a field that must have the shape of {@code grid}. */
  public static FieldFile open(Path path, Grid grid) {
    var file = new FieldFile(path, identify(path));
    file.requireShape(grid);
    return file;
  }

  /** The shape in C order: {@code (Ny, Nx)} or {@code (Nz, Ny, Nx)}. */
  public int[] shape() {
    return array.shape();
  }

  /** The usual ending for a file of this kind: {@code npy} or {@code txt}. */
  public String extension() {
    return array instanceof NpyArray ? "npy" : "txt";
  }

  /** Reads every value, only to refuse one that is not finite. */
  public FieldFile checked() {
    forEach((_, _) -> {});
    return this;
  }

  /** Overwrites {@code target}, whose grid must have this shape. */
  public void readInto(Field target) {
    requireShape(target.grid());
    forEach(target::set);
  }

  /** The values on {@code grid}, in a new field that the caller closes. */
  public Field read(Grid grid) {
    requireShape(grid);
    var field = Field.zeros(grid);
    try {
      forEach(field::set);
      return field;
    } catch (RuntimeException e) {
      field.close();
      throw e;
    }
  }

  /** A shape as NumPy prints it. */
  static String describe(int[] shape) {
    return Arrays.stream(shape)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(", ", "(", shape.length == 1 ? ",)" : ")"));
  }

  private void forEach(StoredArray.Sink sink) {
    try {
      array.forEach(sink);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private void requireShape(Grid grid) {
    int[] shape = shape();
    if (Arrays.equals(shape, grid.shape())) {
      return;
    }
    var transposed = new int[grid.dimension()];
    Arrays.setAll(transposed, grid::points);
    throw new InputException(
        "%s has shape %s, but the grid needs %s, which is %s; %s"
            .formatted(
                path,
                describe(shape),
                describe(grid.shape()),
                grid.dimension() == 2 ? "(Ny, Nx)" : "(Nz, Ny, Nx)",
                Arrays.equals(shape, transposed)
                    ? "transpose the array, or reverse grid.points"
                    : "change grid.points, or resample the field"));
  }

  private static StoredArray identify(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InputException(path + " is not a regular file; name a .npy file or a text matrix");
    }
    try (var in = Files.newInputStream(path)) {
      String signature = new String(in.readNBytes(SIGNATURE_BYTES), ISO_8859_1);
      if (signature.startsWith(NpyHeader.MAGIC)) {
        return NpyArray.open(path);
      }
      for (var format : FOREIGN.entrySet()) {
        if (signature.startsWith(format.getKey())) {
          throw new InputException(
              path + " is " + format.getValue() + "; save the field as .npy or as a text matrix");
        }
      }
      return TextMatrix.open(path);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static InputException unreadable(IOException cause) {
    return new InputException("cannot read the field: " + Failures.describe(cause), cause);
  }
}
