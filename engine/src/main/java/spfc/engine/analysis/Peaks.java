package spfc.engine.analysis;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

/** Finds the atoms of a smooth field with zero mean. */
final class Peaks {
  /** A triangular crystal has skewness 0.82, a BCC one 1.15 and a square or cubic one 0. */
  private static final double INVERTED_SKEWNESS = -0.3;

  /** Lower peaks, as a share of the typical one, are ripples in a melt or ahead of a front. */
  private static final double MIN_HEIGHT = 1.0 / 3;

  /** Lower peaks, as a share of the mean density, are what remains of a crystal that melted. */
  private static final double MIN_CONTRAST = 1e-4;

  private final Field ripple;
  private final Grid grid;
  private final int sign;
  private final int[] points = {1, 1, 1};
  private final int[] adjacent = new int[3];
  private final int[] quarterWavelength = new int[3];
  private final int[] here = new int[3];

  private Peaks(Field ripple, double wavelength) {
    this.ripple = ripple;
    grid = ripple.grid();
    sign = skewness(ripple) < INVERTED_SKEWNESS ? -1 : 1;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      points[axis] = grid.points(axis);
      adjacent[axis] = 1;
      double steps = Math.min(wavelength / 4 / grid.spacing(axis), points[axis] / 2.0);
      quarterWavelength[axis] = Math.max(1, (int) steps);
    }
  }

  /** The atoms of the field {@code mean + ripple}. */
  static Atoms find(Field ripple, double mean, double wavelength) {
    var peaks = new Peaks(ripple, wavelength);
    return peaks.highOnes(peaks.all(MIN_CONTRAST * Math.abs(mean)), mean);
  }

  /** The coordinates and height of each round peak above {@code floor}. */
  private double[] all(double floor) {
    DoubleStream.Builder found = DoubleStream.builder();
    long index = 0;
    for (here[2] = 0; here[2] < points[2]; here[2]++) {
      for (here[1] = 0; here[1] < points[1]; here[1]++) {
        for (here[0] = 0; here[0] < points[0]; here[0]++, index++) {
          if (sign * ripple.get(index) > floor && isHighestWithin(adjacent)) {
            interpolate(found);
          }
        }
      }
    }
    return found.build().toArray();
  }

  private void interpolate(DoubleStream.Builder found) {
    var fit = new Paraboloid(grid, (dx, dy, dz) -> sign * ripple.get(index(dx, dy, dz)));
    if (fit.isRoundPeak() && isHighestWithin(quarterWavelength)) {
      double[] summit = fit.summit();
      for (int axis = 0; axis < summit.length; axis++) {
        found.add(Atoms.wrap(here[axis] * grid.spacing(axis) + summit[axis], grid.length(axis)));
      }
      found.add(fit.heightAt(summit));
    }
  }

  /** Of equal points the first wins, so that a peak midway between two is found once. */
  private boolean isHighestWithin(int[] reach) {
    long centre = index(0, 0, 0);
    double height = sign * ripple.get(centre);
    for (int dz = -reach[2]; dz <= reach[2]; dz++) {
      for (int dy = -reach[1]; dy <= reach[1]; dy++) {
        for (int dx = -reach[0]; dx <= reach[0]; dx++) {
          long other = index(dx, dy, dz);
          double rival = sign * ripple.get(other);
          if (rival > height || (rival == height && other < centre)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private long index(int dx, int dy, int dz) {
    return step(0, dx) + points[0] * (step(1, dy) + (long) points[1] * step(2, dz));
  }

  private int step(int axis, int offset) {
    int moved = here[axis] + offset;
    return moved >= 0 && moved < points[axis] ? moved : Math.floorMod(moved, points[axis]);
  }

  /** The typical height is weighted by its square, so that a small seed outweighs a wide melt. */
  private Atoms highOnes(double[] peaks, double mean) {
    int stride = grid.dimension() + 1;
    double squares = 0;
    double cubes = 0;
    for (int at = stride - 1; at < peaks.length; at += stride) {
      squares += peaks[at] * peaks[at];
      cubes += peaks[at] * peaks[at] * peaks[at];
    }
    int kept = 0;
    for (int at = 0; at < peaks.length; at += stride) {
      double height = peaks[at + stride - 1];
      if (height >= MIN_HEIGHT * cubes / squares) {
        System.arraycopy(peaks, at, peaks, kept, stride);
        kept += stride;
        peaks[kept - 1] = mean + sign * height;
      }
    }
    return new Atoms(grid, Arrays.copyOf(peaks, kept), sign < 0);
  }

  private static double skewness(Field ripple) {
    long size = ripple.grid().size();
    double squares = 0;
    double cubes = 0;
    for (long index = 0; index < size; index++) {
      double value = ripple.get(index);
      squares += value * value;
      cubes += value * value * value;
    }
    return cubes / squares / Math.sqrt(squares / size);
  }
}
