package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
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

  ModeTile(Modes modes) {
    this.modes = modes;
  }

  ModeTile moveTo(int tile, MemorySegment data, long origin) {
    this.tile = tile;
    this.data = data;
    this.origin = origin;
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
    return modes.table;
  }

  /** The bytes from one entry to the next. Without a table it is 0, so kernels need no branch. */
  public long tableStride() {
    return modes.tableStride;
  }

  /** This tile's byte offset in the table. */
  public long inTable() {
    return modes.tableStride * modes.along.points * (tile - modes.firstTile);
  }

  /** For each element, the part of k² that the lanes share. */
  public @Real double[] squaresAlong() {
    return modes.geometry.along();
  }

  /** Where this tile begins in the tables by lane. */
  public int firstLane() {
    return tile * LANES;
  }

  /** By lane, the part of k² that is the same for every element of a tile. */
  public @Real double[] squaresAcross() {
    return modes.geometry.across;
  }

  /** By lane, the weights that make {@code Σ weight·|amplitude|²} the mean square. */
  public @Real double[] weights() {
    return modes.weights;
  }

  /** By lane, the factors that turn a fresh forward transform into amplitudes. */
  public @Real double[] scales() {
    return modes.scales;
  }

  /** A mode's wave number along an axis, as first derivatives have it: 0 for the Nyquist mode. */
  public double wave(int axis, int position, int lane) {
    return modes.geometry.waves[axis][modes.place(axis, tile, position, lane)];
  }

  /**
   * The square of a mode's wave number along an axis. Unlike {@link #wave}, it is not 0 for the
   * Nyquist mode.
   */
  public double square(int axis, int position, int lane) {
    return modes.geometry.squares[axis][modes.place(axis, tile, position, lane)];
  }

  /** The length of a mode's true wave vector. */
  public double waveNumber(int position, int lane) {
    return Math.sqrt(squaresAlong()[position] + squaresAcross()[firstLane() + lane]);
  }

  /** The share of the mean square that a mode of the buffer has, together with its mirror image. */
  public double power(int position, int lane) {
    long at = origin + position * ELEMENT_BYTES + lane * SCALAR_BYTES;
    double re = data.get(SCALAR, at);
    double im = data.get(SCALAR, at + VECTOR_BYTES);
    return weights()[firstLane() + lane] * (re * re + im * im);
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
