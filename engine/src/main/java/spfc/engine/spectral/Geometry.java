package spfc.engine.spectral;

import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.rounded;

import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.fft.simd.Real;

/**
 * A box's wave vectors, as the tables that the kernels read. Nothing else in a {@link Collocation}
 * depends on the sides of the box, so replacing this value is all that a strain takes. Immutable.
 */
final class Geometry {
  final Grid grid;

  /**
   * By axis, the wave number that a first derivative multiplies by, which is 0 for the Nyquist
   * mode. Along x it is listed by lane of each strip, and along the other axes by position.
   */
  final @Real double[][] waves;

  /**
   * By axis and in the order of {@link #waves}, the square of the wave number, also for the Nyquist
   * mode.
   */
  final @Real double[][] squares;

  /** For each lane of each tile, the part of k² that does not change along the tile. */
  final @Real double[] across;

  Geometry(Grid grid, Axis y, Axis last) {
    this.grid = grid;
    var layout = new Layout(grid);
    waves = new @Real double[grid.dimension()][];
    squares = new @Real double[grid.dimension()][];
    fill(
        0,
        IntStream.range(0, layout.strips() * LANES)
            .map(x -> x < layout.halfWidth() ? x : 0)
            .toArray());
    fill(1, y.indices);
    fill(grid.dimension() - 1, last.indices);
    int pencils = layout.pencilsPerStrip();
    across = new @Real double[Math.multiplyExact(layout.pencilTiles(), LANES)];
    for (int lane = 0; lane < across.length; lane++) {
      across[lane] =
          squares[0][lane / LANES / pencils * LANES + lane % LANES]
              + squares[1][lane / LANES % pencils];
    }
  }

  private void fill(int axis, int[] indices) {
    int points = grid.points(axis);
    waves[axis] = new @Real double[indices.length];
    squares[axis] = new @Real double[indices.length];
    for (int position = 0; position < indices.length; position++) {
      int index = indices[position];
      double wave = 2 * Math.PI / grid.length(axis) * (2 * index > points ? index - points : index);
      waves[axis][position] = Axis.isOwnMirror(index, points) ? 0 : rounded(wave);
      squares[axis][position] = rounded(wave * wave);
    }
  }

  /** For each position in a tile, the part of k² that its lanes share. */
  @Real
  double[] along() {
    return squares[grid.dimension() - 1];
  }
}
