package spfc.engine.spectral;

import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import spfc.engine.field.Grid;
import spfc.engine.file.LittleEndian;
import spfc.engine.file.Transfer;
import spfc.engine.model.Operand;
import spfc.engine.problem.Precision;
import spfc.engine.spectral.Collocation.Transform;

/**
 * A spectrum in an order that depends on neither the vector width nor the transform's algorithm:
 * little-endian complex numbers of either precision, indexed {@code [kx][ky]} in 2D and {@code
 * [ky][kx][kz]} in 3D.
 */
public final class PortableSpectrum {
  private PortableSpectrum() {}

  /** The size of a spectrum in this order. */
  public static long bytes(Grid grid, Precision stored) {
    return grid.size() / grid.points(0) * new Layout(grid).halfWidth() * 2 * stored.bytes();
  }

  /**
   * Hands {@code spectrum} to a file, or fills it from one, a few pencils at a time, on the threads
   * that reorder them.
   */
  public static void move(
      Collocation collocation,
      MemorySegment spectrum,
      boolean write,
      Precision stored,
      Transfer file) {
    Layout layout = collocation.layout();
    long pencilBytes = 2L * stored.bytes() * collocation.last.points;
    // A tile's buffer holds only half of its floats once they are doubles.
    int atOnce = (int) Math.min(LANES, VECTOR_BYTES / stored.bytes());
    collocation.overModes(
        Operand.VALUE,
        Transform.NONE,
        modes -> {
          int firstX = modes.number() / layout.pencilsPerStrip() * LANES;
          int lanes = Math.min(LANES, layout.halfWidth() - firstX);
          long ky = collocation.y.indices[modes.number() % layout.pencilsPerStrip()];
          for (int lane = 0; lane < lanes; lane += atOnce) {
            MemorySegment pencils =
                modes.data().asSlice(modes.origin(), Math.min(atOnce, lanes - lane) * pencilBytes);
            long offset = (ky * layout.halfWidth() + firstX + lane) * pencilBytes;
            if (!write) {
              file.move(offset, pencils);
            }
            reorder(
                collocation.last.indices,
                spectrum,
                modes.inSpectrum() + lane * SCALAR_BYTES,
                pencils,
                stored,
                write);
            if (write) {
              file.move(offset, pencils);
            }
          }
        });
  }

  private static void reorder(
      int[] indices,
      MemorySegment spectrum,
      long origin,
      MemorySegment pencils,
      Precision stored,
      boolean write) {
    long size = stored.bytes();
    long pencilBytes = 2 * size * indices.length;
    for (int vector = 0; vector < 2 * indices.length; vector++) {
      long mode = origin + vector * VECTOR_BYTES;
      for (long at = (2L * indices[vector / 2] + vector % 2) * size;
          at < pencils.byteSize();
          at += pencilBytes, mode += SCALAR_BYTES) {
        if (write) {
          LittleEndian.set(pencils, at, stored, spectrum.get(SCALAR, mode));
        } else {
          spectrum.set(SCALAR, mode, rounded(LittleEndian.get(pencils, at, stored)));
        }
      }
    }
  }
}
