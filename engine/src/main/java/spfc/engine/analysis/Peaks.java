package spfc.engine.analysis;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import spfc.engine.analysis.Peak.Shape;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;
import spfc.engine.slab.Row;
import spfc.engine.slab.Slab;

/** Finds the peaks of a smooth field with zero mean, or its troughs if those are the sharper. */
final class Peaks {
  /**
   * Below this skewness the atoms are minima. A triangular crystal has 0.82, bcc 1.15, squares 0.
   */
  private static final double INVERTED_SKEWNESS = -0.3;

  /**
   * Half a wavelength from an isolated peak, the field is below this share of its height. In a
   * perfect crystal the share is a third at most, and along a stripe it is near 1.
   */
  private static final double HIGHEST_SADDLE = 0.6;

  private final Grid grid;
  private final NearSteps near;
  private final MemorySegment ripple;
  private final double rms;
  private final double skewness;
  private final int sign;
  private final LongToDoubleFunction gain;
  private final int[] points = {1, 1, 1};
  private final int[] adjacent = new int[3];
  private final int[] quarterWavelength = new int[3];

  /** Offsets of half a wavelength in every direction, in grid steps. */
  private final double[][] surroundings;

  /**
   * Takes the {@linkplain ExpectedCrystal#gain gain} of a height, by the flat index of its point.
   */
  Peaks(Grid grid, MemorySegment ripple, double wavelength, LongToDoubleFunction gain) {
    this.gain = gain;
    this.grid = grid;
    this.ripple = ripple;
    near = NearSteps.of(grid);
    List<Moments> blocks = rows().read(Moments::new);
    double squares = blocks.stream().mapToDouble(block -> block.squares).sum();
    rms = Math.sqrt(squares / grid.size());
    skewness = blocks.stream().mapToDouble(block -> block.cubes).sum() / squares / rms;
    sign = skewness < INVERTED_SKEWNESS ? -1 : 1;
    surroundings = directions(grid.dimension(), Shear.of(near.local()));
    for (int axis = 0; axis < grid.dimension(); axis++) {
      points[axis] = grid.points(axis);
      adjacent[axis] = 1;
      double steps = wavelength / grid.spacing(axis);
      quarterWavelength[axis] = Math.max(1, (int) Math.min(steps / 4, points[axis] / 2.0));
      for (double[] offset : surroundings) {
        offset[axis] *= steps / 2;
      }
    }
  }

  double rms() {
    return rms;
  }

  double skewness() {
    return skewness;
  }

  boolean areMinima() {
    return sign < 0;
  }

  /** The peaks in a range of heights that are the highest within λ/4, in grid order. */
  List<Peak> between(double floor, double ceiling) {
    var all = new ArrayList<Peak>();
    rows().read(() -> new Search(floor, ceiling)).forEach(block -> all.addAll(block.found));
    return all;
  }

  private Slab rows() {
    return new Slab(grid.points(0), grid.points(1), ripple);
  }

  /**
   * Evenly spread unit vectors, in upright coordinates: round a circle, or along Fibonacci's spiral
   * on a sphere.
   */
  private static double[][] directions(int dimension, Shear shear) {
    var directions = new double[dimension == 2 ? 16 : 64][];
    double turn = dimension == 2 ? 2 * Math.PI / directions.length : Math.PI * (3 - Math.sqrt(5));
    Arrays.setAll(
        directions,
        index -> {
          double z = dimension == 2 ? 0 : 1 - (2 * index + 1.0) / directions.length;
          Point across = Point.unit(turn * index).times(Math.sqrt(1 - z * z));
          Vector upright = shear.upright(new Vector(across.x(), across.y(), z));
          return new double[] {upright.x(), upright.y(), upright.z()};
        });
    return directions;
  }

  private static final class Moments implements Consumer<Row> {
    private double squares;
    private double cubes;

    @Override
    public void accept(Row row) {
      for (double value : row.values()) {
        squares += value * value;
        cubes += value * value * value;
      }
    }
  }

  private final class Search implements Consumer<Row> {
    private final double floor;
    private final double ceiling;
    private final List<Peak> found = new ArrayList<>();
    private final int[] here = new int[3];

    Search(double floor, double ceiling) {
      this.ceiling = ceiling;
      this.floor = floor;
    }

    @Override
    public void accept(Row row) {
      here[1] = row.y();
      here[2] = row.z();
      double[] values = row.values();
      double before = sign * values[values.length - 1];
      for (int x = 0; x < values.length; x++) {
        double value = sign * values[x];
        double after = sign * values[x + 1 == values.length ? 0 : x + 1];
        if (value >= Math.max(before, after)
            && ExpectedCrystal.MOST_GAIN * value > floor
            && value <= ceiling) {
          here[0] = x;
          double factor = gain.applyAsDouble(row.start() + x);
          if (factor * value > floor
              && factor * value <= ceiling
              && isHighestWithin(adjacent)
              && isHighestWithin(quarterWavelength)) {
            found.add(describe(value, factor));
          }
        }
        before = value;
      }
    }

    private Peak describe(double value, double factor) {
      var fit = new Paraboloid(near.local(), this::at);
      boolean round = fit.isRoundPeak();
      double[] summit = round ? fit.summit() : new double[grid.dimension()];
      double height = round ? fit.heightAt(summit) : value;
      var point = new double[3];
      var steps = new double[3];
      for (int axis = 0; axis < summit.length; axis++) {
        point[axis] = here[axis] * grid.spacing(axis);
        steps[axis] = summit[axis] / grid.spacing(axis);
      }
      Vector position =
          Atoms.wrap(position(grid, point).plus(position(near.local(), summit)), grid);
      Shape shape =
          !round ? Shape.RIDGE : isIsolated(steps, height) ? Shape.ISOLATED : Shape.JOINED;
      return new Peak(position.x(), position.y(), position.z(), factor * height, shape, factor);
    }

    private static Vector position(Grid box, double[] upright) {
      return Shear.of(box)
          .position(new Vector(upright[0], upright[1], upright.length == 3 ? upright[2] : 0));
    }

    private boolean isIsolated(double[] summit, double height) {
      for (double[] offset : surroundings) {
        double value =
            at(
                (int) Math.rint(summit[0] + offset[0]),
                (int) Math.rint(summit[1] + offset[1]),
                (int) Math.rint(summit[2] + offset[2]));
        if (value > HIGHEST_SADDLE * height) {
          return false;
        }
      }
      return true;
    }

    /**
     * Whether this point is the highest within reach. Ties go to the first, so a peak counts once.
     */
    private boolean isHighestWithin(int[] reach) {
      long centre = index(0, 0, 0);
      double height = at(0, 0, 0);
      for (int dz = -reach[2]; dz <= reach[2]; dz++) {
        for (int dy = -reach[1]; dy <= reach[1]; dy++) {
          for (int dx = -reach[0]; dx <= reach[0]; dx++) {
            double rival = at(dx, dy, dz);
            if (rival > height || (rival == height && index(dx, dy, dz) < centre)) {
              return false;
            }
          }
        }
      }
      return true;
    }

    private double at(int dx, int dy, int dz) {
      return sign * ripple.getAtIndex(JAVA_DOUBLE, index(dx, dy, dz));
    }

    private long index(int dx, int dy, int dz) {
      return step(0, dx - near.xy() * dy - near.xz() * dz)
          + points[0] * (step(1, dy - near.yz() * dz) + (long) points[1] * step(2, dz));
    }

    private int step(int axis, int offset) {
      int moved = here[axis] + offset;
      return moved >= 0 && moved < points[axis] ? moved : Math.floorMod(moved, points[axis]);
    }
  }
}
