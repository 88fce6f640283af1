package spfc.cli.format;

import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.function.IORunnable;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;
import spfc.engine.format.FormatException;
import spfc.engine.format.StoredArray;

/** The formats that hold arrays by name, and the choice of one. */
enum Container {
  HDF5,
  MAT,
  NPZ,
  VTI;

  private static final int MOST_LISTED = 12;

  /** The extension of such a file, without its dot. */
  String extension() {
    return this == HDF5 ? "h5" : Names.of(this);
  }

  /** The format of a file, given its first bytes. */
  static Optional<Container> of(Path file, String start) throws IOException {
    if (start.startsWith("\211HDF")
        || Hdf5Reader.isMatlab(start)
        || Hdf5Reader.userBlock(file).isPresent()) {
      return Optional.of(HDF5);
    }
    if (start.startsWith("MATLAB 5.0 MAT")) {
      return Optional.of(MAT);
    }
    if (start.startsWith("PK\3\4")) {
      return Optional.of(NPZ);
    }
    return Optional.of(VTI)
        .filter(_ -> start.matches("(?s)(\357\273\277)?\\s*<(\\?xml|VTKFile).*"));
  }

  /**
   * Opens the array that has the given name, or without one, the only array that could be a field.
   *
   * @param rank two or three, or 0 for either
   */
  StoredArray open(Path file, Optional<String> name, int rank) throws IOException {
    var all = new ArrayList<NamedArray>();
    guarded(file, () -> all.addAll(list(file, rank)));
    List<NamedArray> found = name.isPresent() ? named(all, name.get()) : candidates(all, rank);
    if (found.size() > 1) {
      throw new FormatException(
          "%s holds several fields: %s; choose one, as in %s:%s"
              .formatted(file, describe(found), file, Names.shorten(found.getFirst().name())));
    }
    if (found.isEmpty()) {
      String wanted =
          name.map(text -> "named " + Names.quote(text))
              .orElse("with " + (rank == 0 ? "2 or 3" : rank) + " axes");
      throw new FormatException(
          "%s holds no array of real numbers %s; it has %s"
              .formatted(file, wanted, all.isEmpty() ? "none at all" : describe(all)));
    }
    NamedArray array = found.getFirst();
    if (array.sides().size() > 3
        || array.sides().stream().anyMatch(side -> side < 1 || side > Grid.MAX_POINTS)) {
      throw new FormatException(
          "%s holds %s, but a field has two or three axes of 1 to %s points"
              .formatted(file, describe(found), Grid.MAX_POINTS));
    }
    boolean hasBox =
        array.box().size() == array.sides().size()
            && array.box().stream().allMatch(side -> side > 0 && Double.isFinite(side));
    boolean tilted =
        hasBox
            && array.tilts().stream().allMatch(Double::isFinite)
            && array.tilts().stream().anyMatch(tilt -> tilt != 0);
    return new NamedArray(
        array.name(),
        array.sides(),
        hasBox ? array.box() : List.of(),
        tilted ? array.tilts() : List.of(),
        (_, sink) -> guarded(file, () -> array.forEach(sink)));
  }

  private List<NamedArray> list(Path file, int rank) throws IOException {
    return switch (this) {
      case HDF5 -> Hdf5Reader.list(file);
      case MAT -> MatReader.list(file);
      case NPZ -> NpzReader.list(file);
      case VTI -> VtiReader.list(file, rank != 3);
    };
  }

  /** The array with this whole name, or else those that have it within some group. */
  private static List<NamedArray> named(List<NamedArray> all, String name) {
    List<NamedArray> exact =
        all.stream().filter(array -> array.name().equals(name.replaceFirst("^/", ""))).toList();
    return exact.isEmpty()
        ? all.stream().filter(array -> array.name().endsWith("/" + name)).toList()
        : exact;
  }

  /**
   * The arrays that could be a field. MATLAB gives scalars and vectors two axes too, so a vector
   * counts only if there is no matrix, and a scalar never.
   */
  private static List<NamedArray> candidates(List<NamedArray> all, int rank) {
    List<Integer> ranks = rank == 0 ? List.of(2, 3) : List.of(rank);
    List<NamedArray> ranked =
        all.stream().filter(array -> ranks.contains(array.sides().size())).toList();
    List<NamedArray> wide = ranked.stream().filter(array -> longAxes(array) > 1).toList();
    return wide.isEmpty() ? ranked.stream().filter(array -> longAxes(array) > 0).toList() : wide;
  }

  private static long longAxes(NamedArray array) {
    return array.sides().stream().filter(side -> side > 1).count();
  }

  private static String describe(List<NamedArray> arrays) {
    return Names.abridge(
        arrays.stream().map(NamedArray::describe).toList(), ", ", " ", MOST_LISTED);
  }

  /**
   * Does the work, and turns any failure into a refusal that names the file. On a damaged file, the
   * libraries throw whatever exception or error the damage happens to cause.
   */
  private static void guarded(Path file, IORunnable work) throws FormatException {
    try {
      work.run();
    } catch (FormatException | CancellationException known) {
      throw known;
    } catch (IOException
        | RuntimeException
        | StackOverflowError
        | OutOfMemoryError
        | InternalError fault) {
      Throwable cause = fault;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof FormatException known) {
        throw known;
      }
      if (cause instanceof UnsupportedHdfException feature) {
        throw new FormatException(
            "%s has %s, which spfc cannot read; save the field in a file of its own"
                .formatted(file, Hdf5Reader.describe(feature)));
      }
      String reason =
          switch (cause) {
            case OutOfMemoryError _ -> "it declares more than fits in memory";
            case StackOverflowError _ -> "its structure has a cycle";
            case EOFException _ -> "it ends early";
            default ->
                Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
          };
      var refusal =
          new FormatException(
              "%s is damaged, or uses a feature that spfc cannot read: %s; save or copy it again"
                  .formatted(
                      file, Names.shorten(reason.replace(file.toAbsolutePath().toString(), "it"))));
      refusal.initCause(fault);
      throw refusal;
    }
  }
}
