package spfc.engine.analysis;

import java.util.Arrays;
import java.util.List;
import spfc.engine.analysis.Neighbours.Neighbour;
import spfc.engine.analysis.Peak.Shape;
import spfc.engine.field.Grid;

/**
 * Which peaks lie in a lattice by more than chance. A peak is regular if its neighbours lie in
 * opposite pairs, as in every lattice with one atom to a cell, or as in a honeycomb. A few peaks of
 * a melt are regular too, but they form only small clusters.
 */
final class Regularity {
  /** In wavelengths, out to the second neighbours of the square and cubic lattices. */
  static final double NEIGHBOURHOOD = 1.6;

  /**
   * How far the offsets of two opposite neighbours may fail to cancel, in wavelengths. Their sum
   * combines four displacements, so this is twice the 0.15 at which Lindemann's rule melts a solid.
   */
  private static final double PAIR_TOLERANCE = 0.3;

  /** The share of a regular peak's neighbours that have an opposite one. */
  private static final double LEAST_PAIRED = 0.7;

  /** Among random waves, a regular cluster gets e times rarer with each this many more peaks. */
  private static final double PEAKS_PER_E_FOLD = 2.5;

  private static final int LEAST_CLUSTER = 12;

  private static final int[] NO_NEIGHBOURS = {};

  private final boolean[] inLattice;
  private final boolean[] inCrystallite;

  Regularity(Grid grid, List<Peak> peaks, double wavelength) {
    int count = peaks.size();
    Neighbours neighbours = neighbours(grid, peaks, wavelength);
    // Only regular peaks keep their neighbours.
    var around = new int[count][];
    Parallel.forEach(
        count,
        peak -> {
          List<Neighbour> near = neighbours.of(peak);
          boolean regular =
              (peaks.get(peak).shape() == Shape.ISOLATED
                      && isPaired(near, grid.dimension(), wavelength))
                  || (grid.dimension() == 2 && Honeycomb.bondLength(near) > 0);
          around[peak] =
              regular ? near.stream().mapToInt(Neighbour::atom).toArray() : NO_NEIGHBOURS;
        });
    int least = Math.min(count, beyondChance(count));
    inLattice = new boolean[count];
    inCrystallite = new boolean[count];
    Parallel.forEach(
        count,
        peak -> {
          if (around[peak].length > 0 && reaches(peak, around, least)) {
            inLattice[peak] = true;
            inCrystallite[peak] = true;
            for (int other : around[peak]) {
              inCrystallite[other] = true;
            }
          }
        });
  }

  static Neighbours neighbours(Grid grid, List<Peak> peaks, double wavelength) {
    return new Neighbours(
        grid,
        peaks.size(),
        (peak, axis) -> peaks.get(peak).position(axis),
        NEIGHBOURHOOD * wavelength);
  }

  /**
   * The size of an ordered cluster that chance does not make among so many peaks. Chance clusters
   * grow exponentially rarer with their size, so the largest grows as the logarithm of the count.
   */
  static int beyondChance(int count) {
    return (int) Math.max(LEAST_CLUSTER, PEAKS_PER_E_FOLD * StrictMath.log(count));
  }

  /** Whether a peak is regular, and in a cluster of regular peaks that is beyond chance. */
  boolean isInLattice(int peak) {
    return inLattice[peak];
  }

  /** Whether a peak is in a lattice or on its rim. */
  boolean isInCrystallite(int peak) {
    return inCrystallite[peak];
  }

  private static boolean isPaired(List<Neighbour> near, int dimension, double wavelength) {
    double limit = PAIR_TOLERANCE * wavelength;
    int paired = 0;
    for (Neighbour one : near) {
      for (Neighbour other : near) {
        double x = one.dx() + other.dx();
        double y = one.dy() + other.dy();
        double z = one.dz() + other.dz();
        if (x * x + y * y + z * z < limit * limit) {
          paired++;
          break;
        }
      }
    }
    return paired >= 2 * dimension && paired >= LEAST_PAIRED * near.size();
  }

  /**
   * Whether a peak's cluster has {@code size} members. The search ends at a peak already known to
   * be in such a cluster, which gives the same answer whichever thread came first.
   */
  private boolean reaches(int start, int[][] around, int size) {
    var members = new int[size];
    members[0] = start;
    int found = 1;
    for (int next = 0; next < found && found < size; next++) {
      for (int other : around[members[next]]) {
        if (inLattice[other]) {
          return true;
        }
        if (found < size
            && around[other].length > 0
            && Arrays.stream(members, 0, found).noneMatch(member -> member == other)) {
          members[found++] = other;
        }
      }
    }
    return found == size;
  }
}
