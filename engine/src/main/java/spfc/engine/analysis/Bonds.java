package spfc.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spfc.engine.analysis.Neighbours.Neighbour;

/**
 * The bonds of a plane of atoms: pairs within a range that have no third atom in the circle on
 * their diameter (Gabriel's condition), so that no two cross. Unlike a Delaunay triangulation, this
 * is not degenerate on a square lattice. Each bond is two opposite arcs, {@code 2b} and {@code 2b +
 * 1}.
 */
final class Bonds {
  private static final double ROUNDING = 1e-9;

  private final int[] origin;
  private final double[] vectors;
  private final int[] firstArc;
  private final int[] arcsByOrigin;

  Bonds(Atoms atoms, double range) {
    IntStream.Builder ends = IntStream.builder();
    DoubleStream.Builder offsets = DoubleStream.builder();
    var neighbours = new Neighbours(atoms.grid(), atoms.count(), atoms::position, range);
    for (int atom = 0; atom < atoms.count(); atom++) {
      List<Neighbour> near = neighbours.of(atom);
      for (Neighbour other : near) {
        if (isForward(atom, other) && isClear(other, near)) {
          ends.add(atom).add(other.atom());
          offsets.add(other.dx()).add(other.dy());
        }
      }
    }
    origin = ends.build().toArray();
    vectors = offsets.build().toArray();

    firstArc = new int[atoms.count() + 1];
    for (int atom : origin) {
      firstArc[atom + 1]++;
    }
    for (int atom = 0; atom < atoms.count(); atom++) {
      firstArc[atom + 1] += firstArc[atom];
    }
    int[] free = firstArc.clone();
    arcsByOrigin = new int[origin.length];
    for (int arc = 0; arc < origin.length; arc++) {
      arcsByOrigin[free[origin[arc]]++] = arc;
    }
  }

  static int reverse(int arc) {
    return arc ^ 1;
  }

  int atomCount() {
    return firstArc.length - 1;
  }

  int arcCount() {
    return origin.length;
  }

  /** One arc of each bond. */
  IntStream forwardArcs() {
    return IntStream.range(0, origin.length / 2).map(bond -> 2 * bond);
  }

  int[] arcsFrom(int atom) {
    return Arrays.copyOfRange(arcsByOrigin, firstArc[atom], firstArc[atom + 1]);
  }

  int origin(int arc) {
    return origin[arc];
  }

  int target(int arc) {
    return origin[reverse(arc)];
  }

  Point vector(int arc) {
    int bond = arc / 2;
    return new Point(vectors[2 * bond], vectors[2 * bond + 1]).times(arc % 2 == 0 ? 1 : -1);
  }

  /** The arc that follows around the face on the left: the sharpest left turn short of back. */
  int next(int arc) {
    int back = reverse(arc);
    int best = back;
    double least = Double.POSITIVE_INFINITY;
    for (int candidate : arcsFrom(target(arc))) {
      double clockwise = vector(candidate).pseudoAngleTo(vector(back));
      if (candidate != back && clockwise < least) {
        least = clockwise;
        best = candidate;
      }
    }
    return best;
  }

  /** Picks one of the two ends from which a pair is seen. */
  private static boolean isForward(int atom, Neighbour other) {
    return other.atom() == atom
        ? other.dx() > 0 || (other.dx() == 0 && other.dy() > 0)
        : other.atom() > atom;
  }

  /** A point {@code c} lies in the circle on the diameter from 0 to {@code d} if c·c ≤ c·d. */
  private static boolean isClear(Neighbour end, List<Neighbour> near) {
    for (Neighbour third : near) {
      double square = third.dx() * third.dx() + third.dy() * third.dy();
      double product = third.dx() * end.dx() + third.dy() * end.dy();
      if (!third.equals(end) && (1 - ROUNDING) * square <= product) {
        return false;
      }
    }
    return true;
  }
}
