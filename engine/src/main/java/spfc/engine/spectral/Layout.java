package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;

import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.engine.rank.Part;
import spfc.fft.team.Team;

/**
 * The sizes of a grid's buffers, without the tables that a run needs.
 *
 * <p>The x axis is the real one, cut to {@code kx ≥ 0} and into <em>strips</em> of one vector. A
 * <em>spectrum</em> is a list of tiles of pencils along the last axis: one for each strip in 2D,
 * one for each strip and ky in 3D. A <em>work array</em> holds one component on its way to the
 * points, as {@code [plane][strip][row]}, its rows padded with zeros to whole row tiles.
 *
 * <p>Where ranks share a field, each has a range of the tiles of modes, and a range of
 * <em>slabs</em> of points. In this package a slab is the unit in which ranks share out the points:
 * a plane in 3D, and a row tile in 2D. Tiles keep the numbers that they have in the whole, and
 * spectra and arrays of points hold only those of {@code part}.
 */
public record Layout(Grid grid, Part part) {
  /** A row tile carries one group of rows in its real parts and one in its imaginary parts. */
  static final int ROWS_PER_TILE = 2 * LANES;

  /** In 3D a worker gathers a <em>bundle</em> of at most this many neighbouring tiles of modes. */
  static final int BUNDLE = 16;

  /** No machine holds a field of so many points, and the bytes of its run might overflow a long. */
  private static final long TOO_MANY_POINTS = 1L << 47;

  /**
   * A bound on the rows and on the pencils, which keeps the number of tiles within an int, since a
   * tile has at least two.
   */
  private static final long TOO_MANY_ROWS = 1L << 31;

  /** Refuses a grid that cannot be {@linkplain #canIndex indexed}. */
  public Layout {
    if (!canIndex(grid)) {
      throw new IllegalArgumentException(grid + " are more than spfc can index; use fewer points");
    }
  }

  /** The whole grid in one process. */
  public Layout(Grid grid) {
    this(grid, Part.WHOLE);
  }

  /** Whether a grid's tiles and bytes can be counted, at any vector width. */
  public static boolean canIndex(Grid grid) {
    long rows = grid.size() / grid.points(0);
    long pencils = grid.size() / grid.points(grid.dimension() - 1);
    return grid.size() < TOO_MANY_POINTS && Math.max(rows, pencils) < TOO_MANY_ROWS;
  }

  /**
   * The number of workers to use, of at most {@code threads}: no more than the grid's size is
   * worth, or than some pass has tasks for.
   */
  public int workers(int threads) {
    int worthwhile = Team.workersFor(grid.size() / part.count(), threads);
    int bundles = (int) bundleBounds().limit(worthwhile + 1L).count() - 1;
    return Math.min(worthwhile, Math.max(bundles, endRowTile() - firstRowTile()));
  }

  /** The largest number of ranks for which each still gets some modes and some points. */
  public int mostRanks() {
    return Math.min(pencilTiles(), slabs());
  }

  /** The layout of another rank. */
  Layout of(int rank) {
    return new Layout(grid, part.of(rank));
  }

  /** The number of units in which ranks share out the points: planes in 3D, and row tiles in 2D. */
  int slabs() {
    return isThreeDimensional() ? planes() : rowTilesPerPlane();
  }

  int firstPencilTile() {
    return part.first(pencilTiles());
  }

  /** The first tile of each of this rank's bundles, and then the end of the last. */
  int[] bundles() {
    return bundleBounds().toArray();
  }

  private IntStream bundleBounds() {
    int first = firstPencilTile();
    int end = part.end(pencilTiles());
    return IntStream.rangeClosed(first, end)
        .filter(tile -> tile == first || tile == end || tile % pencilsPerStrip() % BUNDLE == 0);
  }

  int firstRowTile() {
    return part.first(slabs()) * (rowTiles() / slabs());
  }

  int endRowTile() {
    return of(part.rank() + 1).firstRowTile();
  }

  boolean isThreeDimensional() {
    return grid.dimension() == 3;
  }

  int halfWidth() {
    return grid.points(0) / 2 + 1;
  }

  int strips() {
    return Math.ceilDiv(halfWidth(), LANES);
  }

  /** The index of kx in each lane of each strip, with 0 in the lanes beyond the half spectrum. */
  int[] laneIndices() {
    return IntStream.range(0, strips() * LANES).map(x -> x < halfWidth() ? x : 0).toArray();
  }

  int planes() {
    return isThreeDimensional() ? grid.points(2) : 1;
  }

  int pencilsPerStrip() {
    return isThreeDimensional() ? grid.points(1) : 1;
  }

  /** The number of tiles in a spectrum. */
  int pencilTiles() {
    return Math.multiplyExact(strips(), pencilsPerStrip());
  }

  int rowTilesPerPlane() {
    return Math.ceilDiv(grid.points(1), ROWS_PER_TILE);
  }

  /** The number of row tiles in the box. */
  int rowTiles() {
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
    return pencilBytes() * part.size(pencilTiles());
  }

  /** The size of a whole work array. */
  public long workBytes() {
    return planes() * planeBytes();
  }

  /** The bytes of one component at the points that lower ranks hold. */
  public long pointOrigin() {
    return ELEMENT_BYTES * grid.points(0) * firstRowTile();
  }

  /** The size of one component at the points, as row tiles. */
  public long pointBytes() {
    return ELEMENT_BYTES * grid.points(0) * (endRowTile() - firstRowTile());
  }
}
