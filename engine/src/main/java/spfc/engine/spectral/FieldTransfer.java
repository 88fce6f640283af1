package spfc.engine.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static spfc.fft.simd.Simd.LANES;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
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
          tile.setMean(0);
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

  /** Kahan's sum of the differences from the first value, which is exact for a constant field. */
  private double mean(Field field) {
    check(field);
    long size = grid.size();
    double first = field.get(0);
    double total = 0;
    double lost = 0;
    for (long index = 0; index < size; index++) {
      double value = field.get(index);
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("the field is " + value + " at index " + index);
      }
      double term = (value - first) - lost;
      double next = total + term;
      lost = (next - total) - term;
      total = next;
    }
    return first + total / size;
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
    for (long index = 0; index < 2L * LANES * tile.squaresAlong().length; index++) {
      double scale = tile.scales()[tile.firstLane() + (int) (index % LANES)];
      double value = tile.data().get(JAVA_DOUBLE, tile.origin() + index * Double.BYTES);
      spectrum.set(JAVA_DOUBLE, tile.inSpectrum() + index * Double.BYTES, scale * value);
    }
  }
}
