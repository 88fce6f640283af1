package spfc.cli.format;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;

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
    if (isLossless()) {
      envelope(field.grid(), time).write(file, field);
    } else {
      AtomicFiles.write(file, out -> FieldPicture.write(out, field, Layout.whole(field.grid())));
    }
  }

  /**
   * Maps a file that {@link #write} made in a lossless format, until {@code arena} closes.
   *
   * @throws IOException if the file does not hold a field on this grid at this time
   */
  public FieldView map(Path file, Grid grid, double time, Arena arena) throws IOException {
    MemorySegment contents = SharedFile.contents(file, arena);
    return envelope(grid, time)
        .open(contents, grid)
        .or(
            () ->
                this == H5
                    ? Hdf5.envelopeOfFormat1(grid, time).open(contents, grid)
                    : Optional.empty())
        .orElseThrow(
            () ->
                new IOException(
                    file + " was cut short or changed: it is not this run's field of " + grid));
  }

  /** Whether {@link #write} made a file, of a field on this grid at whatever time. */
  public boolean wrote(Path file, Grid grid) {
    try (var in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(HEADER_BYTES);
      if (isLossless()) {
        return envelope(grid, 0).begins(start);
      }
      var _ = FieldPicture.range(start, Layout.whole(grid));
      return true;
    } catch (IOException foreign) {
      return false;
    }
  }

  private Envelope envelope(Grid grid, double time) {
    return switch (this) {
      case NPY -> Npy.envelope(grid);
      case VTI -> Vtk.envelope(grid, time);
      case H5 -> Hdf5.envelope(grid, time);
      case PNG -> throw new IllegalStateException("a picture does not hold the field's values");
    };
  }
}
