package spfc.engine.initial;

import java.util.Arrays;
import java.util.List;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.slab.Slab;

/**
 * A bump that starts a crystal: a spike at one grid point, or {@code amplitude·exp(−r²/(2·width²))}
 * summed over its periodic images.
 *
 * @param at the position, x first; it is taken modulo the box
 * @param amplitude the height
 * @param width the Gaussian's standard deviation, or 0 for a spike at the nearest grid point (the
 *     upper one of two that are equally near)
 */
public record Nucleus(List<Double> at, double amplitude, double width) implements InitialCondition {
  /** Beyond this many widths a Gaussian is below the round-off of its peak. */
  private static final double REACH = 9;

  /** Checks that all values are finite, and that the width is not negative. */
  public Nucleus {
    at = PartChecks.coordinates("at", at);
    PartChecks.finite("amplitude", amplitude);
    PartChecks.finite("width", width);
    PartChecks.require(width >= 0, "width must be at least 0, not " + width);
  }

  @Override
  public void addTo(Field field) {
    PartChecks.fits("the nucleus", at.size(), field.grid());
    if (width == 0) {
      long position = field.share().position(nearestPoint(field.grid()));
      if (position >= 0) {
        field.set(position, field.get(position) + amplitude);
      }
      return;
    }

    double[] alongX = gaussian(field.grid(), 0);
    double[] alongY = gaussian(field.grid(), 1);
    double[] alongZ = at.size() == 3 ? gaussian(field.grid(), 2) : new double[] {1};
    Slab.of(field)
        .update(
            row -> {
              double[] values = row.values();
              for (int x = 0; x < values.length; x++) {
                values[x] += amplitude * alongX[x] * alongY[row.y()] * alongZ[row.z()];
              }
            });
  }

  private long nearestPoint(Grid grid) {
    long index = 0;
    for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
      int points = grid.points(axis);
      long nearest = Math.round(at.get(axis) * points / grid.length(axis));
      index = index * points + Math.floorMod(nearest, points);
    }
    return index;
  }

  private double[] gaussian(Grid grid, int axis) {
    double[] offsets = new NearestImage(grid, at).offsets(axis);
    return Arrays.stream(offsets).map(offset -> imageSum(offset, grid.length(axis))).toArray();
  }

  private double imageSum(double offset, double period) {
    if (width > 2 * period) {
      // By Poisson summation, only the mean of so wide a sum is above round-off.
      return Math.sqrt(2 * Math.PI) * width / period;
    }
    int images = (int) Math.ceil(REACH * width / period);
    double sum = 0;
    for (int image = -images; image <= images; image++) {
      double widths = (offset + image * period) / width;
      sum += StrictMath.exp(-widths * widths / 2);
    }
    return sum;
  }
}
