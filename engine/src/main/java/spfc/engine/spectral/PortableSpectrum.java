package spfc.engine.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import spfc.engine.field.Grid;
import spfc.engine.model.Operand;
import spfc.engine.spectral.Collocation.Transform;

/**
 * A spectrum in an order that depends on neither the vector width nor the transform's algorithm:
 * little-endian complex numbers, indexed {@code [kx][ky]} in 2D and {@code [ky][kx][kz]} in 3D.
 */
public final class PortableSpectrum {
  private static final ValueLayout.OfDouble STORED =
      ValueLayout.JAVA_DOUBLE_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final int COMPLEX_BYTES = 2 * Double.BYTES;

  /** Moves one tile, which is one range of the portable order, to or from a file. */
  @FunctionalInterface
  public interface Transfer {
    /** Writes or fills {@code tile}, which lies {@code offset} bytes into the spectrum. */
    void move(long offset, MemorySegment tile);
  }

  private PortableSpectrum() {}

  /** The size of a spectrum in this order. */
  public static long bytes(Grid grid) {
    return grid.size() / grid.points(0) * new Layout(grid).halfWidth() * COMPLEX_BYTES;
  }

  /**
   * Hands each tile of {@code spectrum} to a file, or fills it from one, on the thread that
   * reorders it.
   */
  public static void move(
      Collocation collocation, MemorySegment spectrum, boolean write, Transfer file) {
    collocation.overModes(
        Operand.VALUE,
        Transform.NONE,
        modes -> {
          MemorySegment tile = buffer(collocation, modes);
          if (!write) {
            file.move(offset(collocation, modes), tile);
          }
          reorder(collocation, modes, spectrum, tile, write);
          if (write) {
            file.move(offset(collocation, modes), tile);
          }
        });
  }

  private static int firstX(Layout layout, ModeTile modes) {
    return modes.number() / layout.pencilsPerStrip() * LANES;
  }

  private static long offset(Collocation collocation, ModeTile modes) {
    Layout layout = collocation.layout();
    long ky = collocation.y.indices[modes.number() % layout.pencilsPerStrip()];
    return (ky * layout.halfWidth() + firstX(layout, modes))
        * collocation.last.points
        * COMPLEX_BYTES;
  }

  /**
   * The part of the worker's buffer that holds a tile in the portable order, without its unused
   * lanes.
   */
  private static MemorySegment buffer(Collocation collocation, ModeTile modes) {
    Layout layout = collocation.layout();
    long lanes = Math.min(LANES, layout.halfWidth() - firstX(layout, modes));
    return modes.data().asSlice(modes.origin(), lanes * collocation.last.points * COMPLEX_BYTES);
  }

  private static void reorder(
      Collocation collocation,
      ModeTile modes,
      MemorySegment spectrum,
      MemorySegment tile,
      boolean write) {
    int[] indices = collocation.last.indices;
    long laneBytes = (long) indices.length * COMPLEX_BYTES;
    for (int position = 0; position < indices.length; position++) {
      long mode = modes.inSpectrum() + position * ELEMENT_BYTES;
      for (long stored = (long) indices[position] * COMPLEX_BYTES;
          stored < tile.byteSize();
          stored += laneBytes, mode += Double.BYTES) {
        if (write) {
          tile.set(STORED, stored, spectrum.get(JAVA_DOUBLE, mode));
          tile.set(STORED, stored + Double.BYTES, spectrum.get(JAVA_DOUBLE, mode + VECTOR_BYTES));
        } else {
          spectrum.set(JAVA_DOUBLE, mode, tile.get(STORED, stored));
          spectrum.set(JAVA_DOUBLE, mode + VECTOR_BYTES, tile.get(STORED, stored + Double.BYTES));
        }
      }
    }
  }
}
