package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;
import spfc.fft.simd.Real;

/**
 * A box's wave vectors, as the tables that the kernels read. Nothing else in a {@link Collocation}
 * depends on the shape of the box, so replacing this value is all that a strain takes. Immutable.
 */
final class Geometry {
  final Grid grid;

  /**
   * By axis, the upright wave number that a first derivative multiplies by, which is 0 for the
   * Nyquist mode. Along x it is listed by lane of each strip, and along the other axes by position.
   */
  final @Real double[][] waves;

  /**
   * By axis and in the order of {@link #waves}, the square of the wave number, also for the Nyquist
   * mode.
   */
  final @Real double[][] squares;

  /** For each lane of each tile, the part of k² that does not change along the tile. */
  final @Real double[] across;

  /**
   * By axis, what a tilt adds to {@link #waves} in each lane: along the last axis for each tile,
   * and along y for each strip. So {@code k² = across + 2·shift·wave + square} along a tile.
   */
  final @Real double[][] shifts;

  Geometry(Grid grid, Axis y, Axis last) {
    this.grid = grid;
    var layout = new Layout(grid);
    waves = new @Real double[grid.dimension()][];
    squares = new @Real double[grid.dimension()][];
    fill(0, layout.laneIndices());
    fill(1, y.indices);
    fill(grid.dimension() - 1, last.indices);
    int pencils = layout.pencilsPerStrip();
    across = new @Real double[Math.multiplyExact(layout.pencilTiles(), LANES)];
    shifts = new @Real double[grid.dimension()][];
    shifts[1] = new @Real double[waves[0].length];
    shifts[grid.dimension() - 1] = new @Real double[across.length];
    var shear = Shear.of(grid);
    Vector ofX = shear.waveVector(Vector.along(0));
    for (int x = 0; x < waves[0].length; x++) {
      shifts[1][x] = rounded(ofX.y() * waves[0][x]);
    }
    double xx = shear.metric(0, 0);
    double xy = shear.metric(0, 1);
    double yy = shear.metric(1, 1);
    for (int tile = 0; tile < layout.pencilTiles(); tile++) {
      // In 2D the one pencil of a strip stands at the position of ky = 0.
      int row = tile % pencils;
      for (int lane = tile * LANES, x = tile / pencils * LANES;
          lane < (tile + 1) * LANES;
          lane++, x++) {
        across[lane] =
            rounded(
                xx * squares[0][x] + yy * squares[1][row] + 2 * xy * waves[0][x] * waves[1][row]);
        if (layout.isThreeDimensional()) {
          shifts[2][lane] = rounded(ofX.z() * waves[0][x] - shear.yz() * waves[1][row]);
        }
      }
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

  /** Writes a vector of k² for each position of a tile. */
  void fillSquares(int tile, MemorySegment target) {
    int last = waves.length - 1;
    @Real double[] wave = waves[last];
    @Real double[] square = squares[last];
    var constant = fromArray(SPECIES, across, tile * LANES);
    var slope = fromArray(SPECIES, shifts[last], tile * LANES).mul(2);
    for (int position = 0; position < wave.length; position++) {
      slope
          .mul(wave[position])
          .add(constant.add(square[position]))
          .intoMemorySegment(target, position * VECTOR_BYTES, ORDER);
    }
  }

  /**
   * A bound on the square of the last upright wave number, in a lane where k² is within a limit.
   */
  double reach(int lane, double limit) {
    double shift = shifts[waves.length - 1][lane];
    // The margin covers the rounding of floats.
    double room = limit - across[lane] + shift * shift + 1e-5 * (limit + across[lane]);
    double reach = Math.abs(shift) + Math.sqrt(room);
    return room < 0 ? -1 : reach * reach;
  }
}
