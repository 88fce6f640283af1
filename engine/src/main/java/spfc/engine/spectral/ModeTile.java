package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import spfc.fft.kernel.Elements;
import spfc.fft.simd.Real;

/**
 * A worker's current tile of modes: a buffer in cache, and the place of those modes in a spectrum.
 */
public final class ModeTile {
  private final Modes modes;
  private final @Real double[] partialSums = new @Real double[Sums.MAX_TERMS * LANES];
  private int tile;
  private MemorySegment data = MemorySegment.NULL;
  private long origin;

  private final MemorySegment squares;
  private final MemorySegment slopes;
  private boolean hasSquares;

  /** Takes a worker's own room for as many elements as a tile has. */
  ModeTile(Modes modes, MemorySegment room) {
    long bytes = modes.along.points * VECTOR_BYTES;
    squares = room.asSlice(0, bytes);
    slopes = room.asSlice(bytes, bytes);
    this.modes = modes;
  }

  ModeTile moveTo(int tile, MemorySegment data, long origin) {
    this.tile = tile;
    this.data = data;
    this.origin = origin;
    hasSquares = false;
    return this;
  }

  /** The number of this tile. */
  public int number() {
    return tile;
  }

  /** The elements in a tile, each a vector of real parts and one of imaginary parts. */
  public int elements() {
    return modes.along.points;
  }

  /** The segment that holds the buffer. */
  public MemorySegment data() {
    return data;
  }

  /** The buffer's byte offset in {@link #data}. */
  public long origin() {
    return origin;
  }

  /** This tile's byte offset in any spectrum. */
  public long inSpectrum() {
    return ELEMENT_BYTES * modes.along.points * (tile - modes.firstTile);
  }

  /** The table that symbols may refer to: a vector of real numbers for each element. */
  public MemorySegment table() {
    modes.refresh(this, slopes, false);
    return modes.table;
  }

  /** For each element, a vector of the table's slope by k²; of zeros if there is no table. */
  MemorySegment slopes() {
    modes.refresh(this, slopes, true);
    return slopes;
  }

  /** The bytes from one entry to the next. Without a table it is 0, so kernels need no branch. */
  public long tableStride() {
    return modes.tableStride;
  }

  /** This tile's byte offset in the table. */
  public long inTable() {
    return modes.tableStride * modes.along.points * (tile - modes.firstTile);
  }

  /** For each element, a vector of k². */
  public MemorySegment squares() {
    if (!hasSquares) {
      modes.geometry.fillSquares(tile, squares);
      hasSquares = true;
    }
    return squares;
  }

  /** Where this tile begins in the tables by lane. */
  public int firstLane() {
    return tile * LANES;
  }

  /** By lane, the weights that make {@code Σ weight·|amplitude|²} the mean square. */
  public @Real double[] weights() {
    return modes.weights;
  }

  /** By lane, the factors that turn a fresh forward transform into amplitudes. */
  public @Real double[] scales() {
    return modes.scales;
  }

  /** Where a kernel leaves its sums, a vector for each, for {@link Sums#record}. */
  public @Real double[] partialSums() {
    return partialSums;
  }

  /** Adds to the buffer's mode of k = 0. */
  public void addToMean(double value) {
    if (tile == 0) {
      data.set(SCALAR, origin, rounded(data.get(SCALAR, origin) + value));
    }
  }

  /** Sets the buffer's mode of k = 0 to 0. */
  public void clearMean() {
    if (tile == 0) {
      data.set(SCALAR, origin, 0);
    }
  }

  /** Copies the buffer into its place in a spectrum. */
  public void copyTo(MemorySegment spectrum) {
    Elements.copy(data, origin, spectrum, inSpectrum(), modes.along.points);
  }
}
