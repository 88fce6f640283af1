package spfc.engine.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.slab.Row;
import spfc.engine.slab.Slab;
import spfc.engine.spectral.Collocation.Transform;
import spfc.fft.kernel.Elements;

/**
 * Moves between fields in natural order and spectra. This is for input and output, not for steps.
 */
public final class FieldTransfer {
  private final Collocation collocation;
  private final Grid grid;
  private final long[] slots;
  private final int[] rowAt;
  private final int[] planeAt;

  /** Works with the passes of {@code collocation}. */
  public FieldTransfer(Collocation collocation) {
    this.collocation = collocation;
    grid = collocation.layout().grid();
    slots = new long[grid.points(0)];
    Arrays.setAll(slots, x -> collocation.rows.sampleSlot(0, x));
    rowAt = samples(collocation.y);
    planeAt = collocation.layout().isSolid() ? samples(collocation.last) : new int[] {0};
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
    double mean = mean(field);
    collocation.overPoints(
        Operand.VALUE, Transform.AFTER, points -> move(points, field, mean, true));
    collocation.overModes(
        Operand.VALUE,
        Transform.BEFORE,
        tile -> {
          tile.clearMean();
          normalize(tile, spectrum);
        });
    return mean;
  }

  /** Sets {@code field} to {@code mean} plus the field of a spectrum. */
  public void inverse(Blend spectrum, double mean, Field field) {
    check(field);
    collocation.overModes(Operand.VALUE, Transform.AFTER, spectrum::into);
    collocation.overPoints(
        Operand.VALUE, Transform.BEFORE, points -> move(points, field, mean, false));
  }

  /** Sums the differences from the first value, which is exact for a constant field. */
  private double mean(Field field) {
    check(field);
    double first = field.get(0);
    List<Total> blocks = collocation.team().call(() -> Slab.of(field).read(() -> new Total(first)));
    for (Total block : blocks) {
      if (block.firstNotFinite >= 0) {
        throw new IllegalArgumentException(
            "the field is "
                + field.get(block.firstNotFinite)
                + " at index "
                + block.firstNotFinite);
      }
    }
    return first + blocks.stream().mapToDouble(block -> block.rows.getSum()).sum() / grid.size();
  }

  /** Each row is summed plainly, and the rows with compensation. */
  private static final class Total implements Consumer<Row> {
    private final double origin;
    private final DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
    private long firstNotFinite = -1;

    Total(double origin) {
      this.origin = origin;
    }

    @Override
    public void accept(Row row) {
      double[] values = row.values();
      double sum = 0;
      for (double value : values) {
        sum += value - origin;
      }
      rows.accept(sum);
      for (int x = 0; !Double.isFinite(sum) && firstNotFinite < 0 && x < values.length; x++) {
        firstNotFinite = Double.isFinite(values[x]) ? -1 : row.start() + x;
      }
    }
  }

  private void check(Field field) {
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
      long first = (plane * rowAt.length + rowAt[firstRow + row]) * slots.length;
      for (int x = 0; x < slots.length; x++) {
        long slot = slots[x] + (long) row * Double.BYTES;
        if (load) {
          points.data().set(JAVA_DOUBLE, slot, field.get(first + x) - mean);
        } else {
          field.set(first + x, points.data().get(JAVA_DOUBLE, slot) + mean);
        }
      }
    }
  }

  private static void normalize(ModeTile tile, MemorySegment spectrum) {
    var scales = fromArray(SPECIES, tile.scales(), tile.firstLane());
    for (int index = 0, vectors = 2 * tile.squaresAlong().length; index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, tile.data(), tile.origin() + at, ORDER)
          .mul(scales)
          .intoMemorySegment(spectrum, tile.inSpectrum() + at, ORDER);
    }
  }
}
