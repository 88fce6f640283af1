package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Operand;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.rank.Share;
import spfc.engine.slab.FieldMean;
import spfc.engine.spectral.Collocation.Transform;
import spfc.fft.algorithm.PencilTransform;
import spfc.fft.kernel.Elements;

/**
 * Moves between fields in natural order and spectra. This is for input and output, not for steps.
 */
public final class FieldTransfer {
  private final Collocation collocation;

  private final long[] slots;
  private final int[] rowAt;
  private final int[] planeAt;

  /** A transfer that uses the passes of {@code collocation}. */
  public FieldTransfer(Collocation collocation) {
    this.collocation = collocation;
    slots = new long[collocation.grid().points(0)];
    Arrays.setAll(slots, x -> collocation.rows.sampleSlot(0, x));
    rowAt = samples(collocation.y);
    planeAt = collocation.layout().isThreeDimensional() ? samples(collocation.last) : new int[] {0};
  }

  /**
   * Which layers of a field each rank holds: those that it works on in the passes over the points.
   */
  public static Share share(Grid grid, Ranks ranks) {
    if (ranks.isAlone()) {
      return Share.whole(grid.shape());
    }
    var layout = new Layout(grid, ranks.part());
    var owners = new int[layout.slabs()];
    for (int rank = 0; rank < ranks.part().count(); rank++) {
      Part part = ranks.part().of(rank);
      Arrays.fill(owners, part.first(owners.length), part.end(owners.length), rank);
    }
    var transform = PencilTransform.of(grid.shape()[0]);
    int perSlab = layout.isThreeDimensional() ? 1 : Layout.ROWS_PER_TILE;
    return new Share(
        ranks, grid.shape(), layer -> owners[transform.samplePosition(layer) / perSlab]);
  }

  private static int[] samples(Axis axis) {
    var samples = new int[axis.points];
    for (int index = 0; index < samples.length; index++) {
      samples[axis.transform.samplePosition(index)] = index;
    }
    return samples;
  }

  /** Sets {@code spectrum} to that of {@code field − mean}, and returns the mean. */
  public double forward(Field field, MemorySegment spectrum) {
    return forward(field, tile -> normalize(tile, spectrum));
  }

  /**
   * Shows each tile of the unnormalised spectrum of {@code field − mean} to {@code task}, and
   * returns the mean.
   */
  double forward(Field field, Consumer<ModeTile> task) {
    check(field, collocation.grid());
    double mean = collocation.team().call(() -> FieldMean.gather(field));
    collocation.overPoints(
        Operand.VALUE, Transform.AFTER, points -> move(points, field, mean, true));
    collocation.overModes(
        Operand.VALUE,
        Transform.BEFORE,
        tile -> {
          tile.clearMean();
          task.accept(tile);
        });
    return mean;
  }

  /**
   * Sets {@code field} to {@code mean} plus the field of a spectrum, which fills each tile's
   * buffer.
   */
  public void inverse(Consumer<ModeTile> spectrum, double mean, Field field) {
    collocation.overModes(Operand.VALUE, Transform.AFTER, spectrum);
    collocation.overPoints(
        Operand.VALUE, Transform.BEFORE, points -> move(points, field, mean, false));
  }

  /** Refuses a field of another grid. */
  public static void check(Field field, Grid grid) {
    if (!field.grid().equals(grid)) {
      throw new IllegalArgumentException("the field has " + field.grid() + ", not " + grid);
    }
  }

  private void move(RowTile points, Field field, double mean, boolean load) {
    int perPlane = collocation.layout().rowTilesPerPlane();
    int firstRow = points.number() % perPlane * Layout.ROWS_PER_TILE;
    long plane = planeAt[points.number() / perPlane];
    if (load) {
      Elements.clear(points.data(), 0, slots.length);
    }
    for (int row = 0; row < Math.min(Layout.ROWS_PER_TILE, rowAt.length - firstRow); row++) {
      long first =
          field.share().position((plane * rowAt.length + rowAt[firstRow + row]) * slots.length);
      for (int x = 0; x < slots.length; x++) {
        long slot = slots[x] + row * SCALAR_BYTES;
        if (load) {
          points.data().set(SCALAR, slot, rounded(field.get(first + x) - mean));
        } else {
          field.set(first + x, rounded(points.data().get(SCALAR, slot) + mean));
        }
      }
    }
  }

  private static void normalize(ModeTile tile, MemorySegment spectrum) {
    var scales = fromArray(SPECIES, tile.scales(), tile.firstLane());
    for (int index = 0, vectors = 2 * tile.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, tile.data(), tile.origin() + at, ORDER)
          .mul(scales)
          .intoMemorySegment(spectrum, tile.inSpectrum() + at, ORDER);
    }
  }
}
