package spfc.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.text.Expected;
import spfc.cli.text.TextField;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FormatException;
import spfc.engine.format.NpyArray;
import spfc.engine.format.StoredArray;
import spfc.engine.rank.Share;

/**
 * A field in a {@code .npy} file, a {@link Container} or text, told apart by content. Every fault,
 * a file that cannot be read included, is an {@link InputException}.
 */
public final class FieldFile {
  private static final int SIGNATURE_BYTES = 64;

  private static final Map<String, String> FOREIGN =
      Map.of(
          "\211PNG",
          "a PNG picture",
          "\37\213",
          "compressed with gzip",
          "# vtk DataFile",
          "in VTK's legacy format");

  private final Path path;
  private final StoredArray array;
  private final List<String> notes = new ArrayList<>();

  private FieldFile(FieldName name, Expected expected, int rank) {
    path = name.path();
    try {
      String signature = signature(path);
      Optional<Container> container = container(path, signature);
      if (container.isPresent()) {
        array = container.get().open(path, name.array(), rank);
      } else if (name.array().isPresent()) {
        throw new InputException(
            path
                + " holds one array, which has no name; leave out :"
                + Names.shorten(name.array().get()));
      } else {
        array =
            NpyArray.hasSignature(signature)
                ? NpyArray.open(path)
                : TextField.open(path, expected, notes);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Finds the shape of a field in two or three dimensions, without holding its values. */
  public static FieldFile open(Path path) {
    return open(FieldName.of(path), List.of());
  }

  /** Opens a field on a box with these sides, x first, or with one side for all axes, or none. */
  public static FieldFile open(FieldName name, List<Double> lengths) {
    var file =
        new FieldFile(
            name, new Expected(List.of(), lengths), lengths.size() < 2 ? 0 : lengths.size());
    List<Long> points = file.points();
    if (points.size() < 2 || points.size() > 3) {
      throw new InputException(
          name
              + ": a field has two or three axes, but this has shape "
              + Expected.describe(points));
    }
    return file;
  }

  /** Opens a field that must have the shape of {@code grid}. */
  public static FieldFile open(Path path, Grid grid) {
    return open(FieldName.of(path), grid);
  }

  /** Opens a field, perhaps a named array in its file, that must have the shape of {@code grid}. */
  public static FieldFile open(FieldName name, Grid grid) {
    var file = new FieldFile(name, Expected.of(grid), grid.dimension());
    file.requireShape(grid);
    return file;
  }

  /** The shape in C order: {@code (Ny, Nx)} or {@code (Nz, Ny, Nx)}. */
  public int[] shape() {
    return array.shape();
  }

  /** The sides of the box that the file's coordinates give, x first, or none. */
  public List<Double> box() {
    return array.box();
  }

  /** The tilts of that box, or none if it is upright. */
  public List<Double> tilts() {
    return array.tilts();
  }

  /** What was left out of the file or inferred from it, a sentence each. */
  public List<String> notes() {
    return notes.stream().map(note -> path + ": " + note).toList();
  }

  /** The usual extension for a file with this content, without its dot. */
  public static String extension(Path path) {
    try {
      String signature = signature(path);
      String plain = NpyArray.hasSignature(signature) ? "npy" : "txt";
      return Hdf5Reader.isMatlab(signature)
          ? "mat"
          : container(path, signature).map(Container::extension).orElse(plain);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Whether a file is in none of the formats that state their shape. */
  public static boolean isText(Path path) {
    return extension(path).equals("txt");
  }

  /** Reads every value, only to refuse one that is not finite. */
  public FieldFile checked() {
    forEach((_, _) -> {});
    return this;
  }

  /** Overwrites {@code target}, whose grid must have this shape. */
  public void readInto(Field target) {
    requireShape(target.grid());
    forEach(StoredArray.Sink.into(target));
  }

  /** The values on {@code grid}, in a new field that the caller closes. */
  public Field read(Grid grid) {
    return read(grid, Share.whole(grid.shape()));
  }

  /** One rank's share of the values on {@code grid}, in a new field that the caller closes. */
  public Field read(Grid grid, Share share) {
    requireShape(grid);
    var field = Field.zeros(grid, share);
    try {
      readInto(field);
      return field;
    } catch (RuntimeException e) {
      field.close();
      throw e;
    }
  }

  /** The counts of points, x first. */
  public List<Long> points() {
    return Arrays.stream(shape()).asLongStream().boxed().toList().reversed();
  }

  private void forEach(StoredArray.Sink sink) {
    try {
      array.forEach(sink);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private void requireShape(Grid grid) {
    List<Long> needed = Expected.of(grid).points();
    if (!points().equals(needed)) {
      String advice =
          points().equals(needed.reversed())
              ? "transpose the array, or reverse grid.points"
              : "change grid.points, or give the file with --from, which resamples it";
      throw new InputException(
          Expected.misfit(path, points(), needed, advice)
              + notes.stream().map(note -> "; " + note).collect(Collectors.joining()));
    }
  }

  private static String signature(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InputException(path + " is not a regular file; name a .npy file or a text matrix");
    }
    try (var in = Files.newInputStream(path)) {
      return new String(in.readNBytes(SIGNATURE_BYTES), ISO_8859_1);
    }
  }

  /**
   * The file's container format, if it has one. A foreign signature is refused only otherwise,
   * since an HDF5 file may begin with any bytes.
   */
  private static Optional<Container> container(Path path, String signature) throws IOException {
    Optional<Container> container = Container.of(path, signature);
    for (var format : FOREIGN.entrySet()) {
      if (container.isEmpty() && signature.startsWith(format.getKey())) {
        throw new InputException(
            path + " is " + format.getValue() + "; save the field as .npy or as a text matrix");
      }
    }
    return container;
  }

  private static InputException unreadable(IOException cause) {
    return new InputException(
        (cause instanceof FormatException ? "" : "cannot read the field: ")
            + Failures.describe(cause),
        cause);
  }
}
