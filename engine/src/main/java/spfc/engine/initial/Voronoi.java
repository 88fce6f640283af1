package spfc.engine.initial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;

/**
 * The periodic Voronoi cells of some centres. A cell list finds the centre nearest to a point in
 * constant time, and since a cell is convex, a row needs only a few such searches for each cell
 * that it crosses.
 */
final class Voronoi {
  /** Takes the points {@code from ≤ x < to} of a row, which all have one nearest centre. */
  @FunctionalInterface
  interface Run {
    void accept(int centre, int from, int to);
  }

  /** A centre, and which of its images along x. */
  private record Site(int centre, int image) {}

  private final Grid grid;
  private final double[][] centres;
  private final double[] lengths = {1, 1, 1};
  private final int[] bins = {1, 1, 1};
  private final int[] firstInBin;
  private final int[] nextInBin;

  /** Takes centres that lie within the box. */
  Voronoi(Grid grid, List<List<Double>> given) {
    this.grid = grid;
    centres =
        given.stream()
            .map(at -> Arrays.copyOf(at.stream().mapToDouble(x -> x).toArray(), 3))
            .toArray(double[][]::new);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      lengths[axis] = grid.length(axis);
    }
    // Halving the widest bins until each has about one centre suits a box of any proportions.
    while (2L * bins[0] * bins[1] * bins[2] <= centres.length) {
      bins[
              IntStream.range(0, grid.dimension())
                  .boxed()
                  .max(Comparator.comparingDouble(this::width))
                  .orElseThrow()] *=
          2;
    }
    firstInBin = new int[bins[0] * bins[1] * bins[2]];
    Arrays.fill(firstInBin, -1);
    nextInBin = new int[centres.length];
    for (int centre = 0; centre < centres.length; centre++) {
      double[] at = centres[centre];
      int bin = index(bin(at[0], 0), bin(at[1], 1), bin(at[2], 2));
      nextInBin[centre] = firstInBin[bin];
      firstInBin[bin] = centre;
    }
  }

  /** Shows the runs of one row, from x = 0. */
  void forEachRun(int y, int z, Run run) {
    double[] point = {0, y * grid.spacing(1), grid.dimension() == 3 ? z * grid.spacing(2) : 0};
    int width = grid.points(0);
    for (int from = 0; from < width; ) {
      Site site = nearest(point, from);
      // Guess a far end for the run. While that is in another cell, move it back to their bisector.
      int last = Math.min(from + 2 * typicalRun(), width - 1);
      for (Site other = nearest(point, last); !other.equals(site); other = nearest(point, last)) {
        last =
            Math.clamp(
                (long) Math.floor(bisector(point, site, other) / grid.spacing(0)), from, last - 1);
      }
      run.accept(site.centre, from, last + 1);
      from = last + 1;
    }
  }

  /** About how many points of a row one cell holds. */
  int typicalRun() {
    return Math.ceilDiv(grid.points(0), bins[0]);
  }

  /** The x at which the row through a point is as far from one site as from the other. */
  private double bisector(double[] point, Site site, Site other) {
    double x = centres[site.centre][0] + site.image * lengths[0];
    double otherX = centres[other.centre][0] + other.image * lengths[0];
    double difference =
        squaredDistance(point, other.centre, 1) - squaredDistance(point, site.centre, 1);
    return (x + otherX) / 2 + difference / (2 * (otherX - x));
  }

  /**
   * Searches a box around the point, which grows until it holds the ball out to the best centre.
   */
  private Site nearest(double[] point, int x) {
    point[0] = x * grid.spacing(0);
    for (double reach = width(0); ; reach *= 2) {
      int best = nearestWithin(point, reach);
      if (best >= 0 && squaredDistance(point, best, 0) <= reach * reach) {
        return new Site(best, (int) Math.rint((point[0] - centres[best][0]) / lengths[0]));
      }
    }
  }

  private int nearestWithin(double[] point, double reach) {
    var first = new int[3];
    var count = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double around = Math.min(reach, lengths[axis] / 2);
      first[axis] = bin(point[axis] - around, axis);
      count[axis] = Math.min(bins[axis], bin(point[axis] + around, axis) - first[axis] + 1);
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int z = first[2]; z < first[2] + count[2]; z++) {
      for (int y = first[1]; y < first[1] + count[1]; y++) {
        for (int x = first[0]; x < first[0] + count[0]; x++) {
          for (int centre = firstInBin[index(x, y, z)]; centre >= 0; centre = nextInBin[centre]) {
            double distance = squaredDistance(point, centre, 0);
            best = best < 0 || distance < least ? centre : best;
            least = Math.min(least, distance);
          }
        }
      }
    }
    return best;
  }

  /** The squared distance to a centre's nearest image, along the axes from {@code firstAxis} on. */
  private double squaredDistance(double[] point, int centre, int firstAxis) {
    double sum = 0;
    for (int axis = firstAxis; axis < 3; axis++) {
      double apart = Math.abs(point[axis] - centres[centre][axis]);
      double offset = Math.min(apart, lengths[axis] - apart);
      sum += offset * offset;
    }
    return sum;
  }

  private double width(int axis) {
    return lengths[axis] / bins[axis];
  }

  private int bin(double coordinate, int axis) {
    return (int) Math.floor(coordinate / width(axis));
  }

  /** The counts of bins are powers of two, so a mask wraps them. */
  private int index(int x, int y, int z) {
    return (x & (bins[0] - 1)) + bins[0] * ((y & (bins[1] - 1)) + bins[1] * (z & (bins[2] - 1)));
  }
}
