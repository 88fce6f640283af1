package spfc.engine.spectral;

import static spfc.fft.simd.Simd.CACHE_LINE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spfc.engine.field.Grid;
import spfc.fft.simd.Real;

/**
 * The weight, the scale and the wave vector of each lane of each tile of a spectrum.
 *
 * <p>Where kx is its own mirror (0, or the Nyquist mode), a half spectrum holds every mode twice,
 * as k and as −k. A mismatch between the two copies has no effect on the real field, so the
 * nonlinearity never limits it, and it would grow from round-off like {@code exp(t/2)}. So of two
 * mirrored pencils one is kept, doubled, and the other is zero; a pencil that is its own mirror is
 * made exactly Hermitian at every forward transform.
 */
final class Modes {
  private static final MemorySegment NO_TABLE = Arena.global().allocate(VECTOR_BYTES, CACHE_LINE);

  final Axis along;

  /** The first tile that this rank's spectra hold. */
  final int firstTile;

  /** The wave vectors of the box as it now is. */
  Geometry geometry;

  /** The wave vectors with which the last transform to the points was begun. */
  Geometry begun;

  /** Parseval's weight of the stored amplitudes. */
  final @Real double[] weights;

  /** The factor from an unnormalised transform to the stored amplitudes. */
  final @Real double[] scales;

  /**
   * The table that symbols may refer to: a vector of real numbers for each element of a spectrum.
   */
  MemorySegment table = NO_TABLE;

  long tableStride;
  private @Nullable KernelValues kernel;

  /** For each tile, the geometry for which its part of the table was last filled. */
  private final Geometry[] tabulated;

  private final int[] hermitianLanes;
  private final int[] mirrors;

  Modes(Layout layout, Axis y, Axis along) {
    this.along = along;
    firstTile = layout.firstPencilTile();
    Grid grid = layout.grid();
    geometry = new Geometry(grid, y, along);
    begun = geometry;
    tabulated = new Geometry[layout.pencilTiles()];

    weights = new @Real double[geometry.across.length];
    scales = new @Real double[weights.length];
    List<Integer> hermitian = new ArrayList<>();
    for (int x = 0; x < layout.halfWidth(); x++) {

      boolean twice = Axis.isOwnMirror(x, grid.points(0));

      for (int row = 0; row < layout.pencilsPerStrip(); row++) {
        int lane = (x / LANES * layout.pencilsPerStrip() + row) * LANES + x % LANES;

        scales[lane] = rounded(1.0 / grid.size());
        if (!twice) {
          weights[lane] = 2;
        } else if (Axis.isOwnMirror(y.indices[row], y.points)) {
          weights[lane] = 1;
          hermitian.add(lane);
        } else {
          weights[lane] = rounded(0.5);
          scales[lane] *= 2 * y.indices[row] < y.points ? 2 : 0;
        }
      }
    }
    hermitianLanes = hermitian.stream().mapToInt(Integer::intValue).toArray();
    mirrors = new int[along.points];
    Arrays.setAll(
        mirrors,
        at -> along.transform.frequencyPosition((along.points - along.indices[at]) % along.points));
  }

  /** Makes {@code memory} the table of a kernel. */
  void tabulate(KernelValues values, MemorySegment memory) {
    kernel = values;
    table = memory;
    tableStride = VECTOR_BYTES;
  }

  /** Fills a tile's part of any table if the box has changed, or if the slopes are needed. */
  void refresh(ModeTile tile, MemorySegment slopes, boolean needed) {
    if (kernel != null && (needed || tabulated[tile.number()] != geometry)) {
      kernel.fill(tile.squares(), table, tile.inTable(), slopes, needed);
      tabulated[tile.number()] = geometry;
    }
  }

  /**
   * Makes independent random modes Hermitian in the pencils that are their own mirror, by {@code
   * (X[k] + conj X[−k])/√2}, which keeps the variance also of a mode that is its own mirror.
   */
  void symmetrizeNoise(ModeTile tile, MemorySegment spectrum) {
    for (int lane : hermitianLanes) {
      if (lane / LANES == tile.number()) {
        long origin = tile.inSpectrum() + (lane % LANES) * SCALAR_BYTES;
        for (int position = 0; position < mirrors.length; position++) {
          if (position <= mirrors[position]) {
            mix(
                spectrum,
                origin + position * ELEMENT_BYTES,
                origin + mirrors[position] * ELEMENT_BYTES);
          }
        }
      }
    }
  }

  private static void mix(MemorySegment data, long mode, long mirror) {
    for (int part = 0; part < 2; part++) {
      long offset = part * VECTOR_BYTES;
      int sign = 1 - 2 * part;
      double mixed =
          (data.get(SCALAR, mode + offset) + sign * data.get(SCALAR, mirror + offset))
              / Math.sqrt(2);
      data.set(SCALAR, mode + offset, rounded(mixed));
      data.set(SCALAR, mirror + offset, rounded(sign * mixed));
    }
  }

  /** Sets {@code X[−k] = conj X[k]} in the at most four pencils that are their own mirror. */
  void symmetrize(ModeTile tile) {
    for (int lane : hermitianLanes) {
      if (lane / LANES == tile.number()) {
        symmetrize(tile.data(), tile.origin() + (lane % LANES) * SCALAR_BYTES);
      }
    }
  }

  private void symmetrize(MemorySegment data, long origin) {
    for (int position = 0; position < mirrors.length; position++) {
      long mode = origin + position * ELEMENT_BYTES;
      long mirror = origin + mirrors[position] * ELEMENT_BYTES;
      if (mode < mirror) {
        data.set(SCALAR, mirror, data.get(SCALAR, mode));
        data.set(SCALAR, mirror + VECTOR_BYTES, -data.get(SCALAR, mode + VECTOR_BYTES));
      } else if (mode == mirror) {
        data.set(SCALAR, mode + VECTOR_BYTES, 0);
      }
    }
  }
}
