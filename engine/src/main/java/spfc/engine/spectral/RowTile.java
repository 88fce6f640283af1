package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;

import java.lang.foreign.MemorySegment;
import spfc.engine.model.Operand;
import spfc.fft.kernel.Elements;
import spfc.fft.pencil.RealPencils;
import spfc.fft.simd.Real;

/**
 * A worker's current tile of grid points: up to {@code 2·LANES} rows of every component, in cache.
 * Points are in no useful order, and rows beyond the box are zero up to round-off.
 */
public final class RowTile {
  /** The number of elements that a row tile has in each strip of a work array. */
  private static final int RUN = Layout.ROWS_PER_TILE;

  private final Layout layout;
  private final RealPencils pencils;
  private final Strips strips;
  private final int firstTile;

  private final MemorySegment buffer;
  private final MemorySegment scratch;
  private final @Real double[] partialSums = new @Real double[Sums.MAX_TERMS * LANES];
  private MemorySegment[] work = {};
  private int tile;
  private int components;
  private int fields;
  private long inWork;

  RowTile(
      Layout layout,
      RealPencils pencils,
      Strips strips,
      MemorySegment buffer,
      MemorySegment scratch) {
    this.layout = layout;
    this.pencils = pencils;
    this.strips = strips;
    firstTile = layout.firstRowTile();

    this.buffer = buffer;
    this.scratch = scratch;
  }

  /** Takes up a tile, whose plane of each work array is in {@code plane}. */
  RowTile moveTo(int tile, Operand operand, MemorySegment[] plane) {
    this.tile = tile;
    components = operand.components(layout.grid().dimension());
    fields = operand.fields(layout.grid().dimension());
    work = plane;
    inWork = tile % layout.rowTilesPerPlane() * ELEMENT_BYTES * RUN;
    return this;
  }

  void inverse() {
    for (int component = 0; component < fields; component++) {
      strips.fetch(work[component], inWork);
      strips.exchange.load(work[component], inWork, buffer, origin(component));
      pencils.inverse(buffer, origin(component), scratch);
    }
  }

  void forward() {
    for (int component = fields - 1; component >= 0; component--) {
      pencils.forward(buffer, origin(component), scratch);
      strips.exchange.store(buffer, origin(component), work[component], inWork);
    }
  }

  /** Keeps the points until the next pass, in the part of the work arrays that they came from. */
  public void park() {
    for (int component = 0; component < fields; component++) {
      for (int first = 0; first < elements(); first += RUN) {
        Elements.copy(
            buffer,
            origin(component) + first * ELEMENT_BYTES,
            work[component],
            parked(first),
            Math.min(RUN, elements() - first));
      }
    }
  }

  /** Brings back what {@link #park} kept. */
  public void unpark() {
    for (int component = 0; component < fields; component++) {
      for (int first = 0; first < elements(); first += RUN) {
        Elements.copy(
            work[component],
            parked(first),
            buffer,
            origin(component) + first * ELEMENT_BYTES,
            Math.min(RUN, elements() - first));
      }
    }
  }

  private long parked(int element) {
    return inWork + strips.origin(element / RUN);
  }

  /** The number of this tile. */
  public int number() {
    return tile;
  }

  /** The number of components. */
  public int components() {
    return components;
  }

  /** The elements, of two vectors each, in one component. */
  public int elements() {
    return layout.grid().points(0);
  }

  /** The segment that holds the points. */
  public MemorySegment data() {
    return buffer;
  }

  /** A component's byte offset in {@link #data}. */
  public long origin(int component) {
    return component * pencils.tileBytes();
  }

  /**
   * The byte offset in {@link #data} of the derivative along an axis. The components are stored in
   * the order x, z, y, in which the transforms make them.
   */
  public long derivativeOrigin(int axis) {
    return origin(axis == 0 ? 0 : components - axis);
  }

  /** The byte offset in {@link #data} of the field itself, if the operand brings that. */
  public long valueOrigin() {
    return fields > components ? origin(components) : 0;
  }

  /** This tile's byte offset in an array of {@link Layout#pointBytes}. */
  public long inArray() {
    return ELEMENT_BYTES * elements() * (tile - firstTile);
  }

  /** Where a kernel leaves its sums, a vector for each, for {@link Sums#record}. */
  public @Real double[] partialSums() {
    return partialSums;
  }
}
