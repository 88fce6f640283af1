package spfc.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.cli.picture.FieldPicture;
import spfc.cli.picture.PictureLayout;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.DiskQueue;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;
import spfc.engine.format.FieldView;
import spfc.engine.format.Framing;
import spfc.engine.format.NpyArray;
import spfc.engine.problem.Precision;

/** A file format for one field. Every writer streams, so none limits the size of a field. */
public enum FieldFormat {
  /** A NumPy array. */
  NPY,

  /** A picture: the field in 2D, three slices in 3D. */
  PNG,

  /** VTK image data, with spacing and time. */
  VTI,

  /** HDF5, with spacing and time. */
  H5;

  private static final int HEADER_BYTES = 2048;

  /** The file extension without its dot, which is also the name that users give. */
  public String extension() {
    return Names.of(this);
  }

  /** Whether the field can be read back to the bit. */
  public boolean isLossless() {
    return this != PNG;
  }

  /** Writes the field at {@code time}; the file appears whole or not at all. */
  public void write(Path file, FieldView field, double time) throws IOException {
    write(file, field, time, DiskQueue.IMMEDIATE);
  }

  /**
   * Writes the field at {@code time}, and returns without waiting for the disk. The file appears
   * under its name when {@code disk} gets to it.
   */
  public void write(Path file, FieldView field, double time, DiskQueue disk) throws IOException {
    AtomicFiles.create(
        file,
        isLossless()
            ? partial -> framing(field.grid(), time, field.precision()).write(partial, field)
            : AtomicFiles.streamed(
                out -> FieldPicture.write(out, field, PictureLayout.whole(field.grid()))),
        disk);
  }

  /**
   * Maps a file that {@link #write} made in a lossless format, until {@code arena} closes.
   *
   * @throws IOException if the file does not hold a field on this grid at this time
   */
  public FieldView map(Path file, Grid grid, double time, Arena arena) throws IOException {
    MemorySegment contents = SharedFile.contents(file, arena);
    Optional<FieldView> field =
        Stream.of(Precision.values())
            .flatMap(
                precision ->
                    framing(grid, time, precision).open(contents, grid, precision).stream())
            .findFirst();
    if (field.isEmpty() && this == H5) {
      field = Hdf5.framingOfFormat1(grid, time).open(contents, grid, Precision.DOUBLE);
    }
    return field.orElseThrow(
        () ->
            new IOException(
                file + " was cut short or changed: it is not this run's field of " + grid));
  }

  /**
   * Whether {@link #write} made this file, from a field with these points in any box at any time.
   */
  public boolean wrote(Path file, Grid grid) {
    try (var in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(HEADER_BYTES);
      if (!isLossless()) {
        return FieldPicture.wrote(start);
      }
      return Stream.of(Precision.values())
          .anyMatch(
              precision -> timeless(framing(grid, 0, precision).header()).equals(timeless(start)));
    } catch (IOException foreign) {
      return false;
    }
  }

  /** The start of a header without VTK's box. No format has the time or another box so early. */
  private String timeless(byte[] header) {
    String text = new String(header, ISO_8859_1).replaceFirst(" Spacing=\"[^>]*", "");
    return text.substring(0, Math.min(text.length(), this == NPY ? 128 : 256));
  }

  private Framing framing(Grid grid, double time, Precision precision) {
    return switch (this) {
      case NPY -> NpyArray.framing(grid, precision);
      case VTI -> Vtk.framing(grid, time, precision);
      case H5 -> Hdf5.framing(grid, time, precision);
      case PNG -> throw new IllegalStateException("a picture does not hold the field's values");
    };
  }
}
