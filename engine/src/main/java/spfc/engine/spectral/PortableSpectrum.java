package spfc.engine.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import spfc.engine.field.Grid;
import spfc.engine.spectral.Collocation.Route;

/**
 * A spectrum in an order that depends on neither the vector width nor the transform's algorithm:
 * little-endian complex numbers, indexed {@code [kx][ky]} in 2D and {@code [ky][kx][kz]} in 3D.
 */
public final class PortableSpectrum {
  private static final ValueLayout.OfDouble STORED =
      ValueLayout.JAVA_DOUBLE_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final int COMPLEX_BYTES = 2 * Double.BYTES;

  private static final int WINDOWS = 8;

  private PortableSpectrum() {}

  /** The size of a spectrum in this order. */
  public static long bytes(Grid grid) {
    return grid.size() / grid.points(0) * new Layout(grid).halfWidth() * COMPLEX_BYTES;
  }

  /** Copies {@code spectrum} to the start of the mapped segment {@code portable}. */
  public static void write(
      Collocation collocation, MemorySegment spectrum, MemorySegment portable) {
    copy(collocation, spectrum, portable, true);
  }

  /** Copies the start of the mapped segment {@code portable} to {@code spectrum}. */
  public static void read(Collocation collocation, MemorySegment portable, MemorySegment spectrum) {
    copy(collocation, spectrum, portable, false);
  }

  /** Takes a window at a time, for mapped pages count as the process's memory until unloaded. */
  private static void copy(
      Collocation collocation, MemorySegment spectrum, MemorySegment portable, boolean write) {
    long bytes = bytes(collocation.layout().grid());
    long window = Math.ceilDiv(bytes, WINDOWS);
    for (long first = 0; first < bytes; first += window) {
      long from = first;
      collocation.overModes(
          Operand.VALUE,
          Route.STAY,
          pencil -> move(collocation, pencil, spectrum, portable, write, from, from + window));
      portable.unload();
    }
  }

  /** Moves those of the tile's pencils that begin between bytes {@code from} and {@code to}. */
  private static void move(
      Collocation collocation,
      Pencil pencil,
      MemorySegment spectrum,
      MemorySegment portable,
      boolean write,
      long from,
      long to) {
    Layout layout = collocation.layout();
    int[] indices = collocation.last.indices;
    int firstX = pencil.tile() / layout.pencilsPerStrip() * LANES;
    long ky = collocation.y.indices[pencil.tile() % layout.pencilsPerStrip()];
    for (int lane = 0; lane < Math.min(LANES, layout.halfWidth() - firstX); lane++) {
      long row = (ky * layout.halfWidth() + firstX + lane) * indices.length * COMPLEX_BYTES;
      if (row < from || row >= to) {
        continue;
      }
      long first = pencil.inSpectrum() + (long) lane * Double.BYTES;
      for (int position = 0; position < indices.length; position++) {
        long stored = row + (long) indices[position] * COMPLEX_BYTES;
        long mode = first + position * ELEMENT_BYTES;
        if (write) {
          portable.set(STORED, stored, spectrum.get(JAVA_DOUBLE, mode));
          portable.set(
              STORED, stored + Double.BYTES, spectrum.get(JAVA_DOUBLE, mode + VECTOR_BYTES));
        } else {
          spectrum.set(JAVA_DOUBLE, mode, portable.get(STORED, stored));
          spectrum.set(
              JAVA_DOUBLE, mode + VECTOR_BYTES, portable.get(STORED, stored + Double.BYTES));
        }
      }
    }
  }
}
