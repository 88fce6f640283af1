package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;

import spfc.engine.field.Grid;

/**
 * The sizes of a grid's buffers, without the tables that a run needs.
 *
 * <p>The x axis is the real one, cut to {@code kx ≥ 0} and into <em>strips</em> of one vector. A
 * <em>spectrum</em> is a list of tiles of pencils along the last axis: one for each strip in 2D,
 * one for each strip and ky in 3D. A <em>work array</em> holds one component on its way to the
 * points, as {@code [plane][strip][row]}, its rows padded with zeros to whole row tiles.
 */
public record Layout(Grid grid) {
  /** A row tile carries one group of rows in its real parts and one in its imaginary parts. */
  static final int ROWS_PER_TILE = 2 * LANES;

  /** In 3D a worker gathers this many neighbouring tiles of modes at a time. */
  static final int BUNDLE = 16;

  /** The most workers that any pass has work for. */
  public int mostWorkers() {
    return Math.max(strips() * bundlesPerStrip(), rowTiles());
  }

  int bundlesPerStrip() {
    return Math.ceilDiv(pencilsPerStrip(), BUNDLE);
  }

  boolean isSolid() {
    return grid.dimension() == 3;
  }

  int halfWidth() {
    return grid.points(0) / 2 + 1;
  }

  int strips() {
    return Math.ceilDiv(halfWidth(), LANES);
  }

  int planes() {
    return isSolid() ? grid.points(2) : 1;
  }

  int pencilsPerStrip() {
    return isSolid() ? grid.points(1) : 1;
  }

  /** The number of tiles in a spectrum. */
  public int pencilTiles() {
    return Math.multiplyExact(strips(), pencilsPerStrip());
  }

  int rowTilesPerPlane() {
    return Math.ceilDiv(grid.points(1), ROWS_PER_TILE);
  }

  /** The number of row tiles in the box. */
  public int rowTiles() {
    return Math.multiplyExact(planes(), rowTilesPerPlane());
  }

  long pencilBytes() {
    return grid.points(grid.dimension() - 1) * ELEMENT_BYTES;
  }

  long stripBytes() {
    return rowTilesPerPlane() * ELEMENT_BYTES * ROWS_PER_TILE;
  }

  long planeBytes() {
    return strips() * stripBytes();
  }

  /** The size of a spectrum. */
  public long spectrumBytes() {
    return pencilBytes() * strips() * pencilsPerStrip();
  }

  /** The size of a work array. */
  public long workBytes() {
    return planes() * planeBytes();
  }

  /** The size of one component at the points, as row tiles. */
  public long pointBytes() {
    return ELEMENT_BYTES * grid.points(0) * rowTilesPerPlane() * planes();
  }
}
