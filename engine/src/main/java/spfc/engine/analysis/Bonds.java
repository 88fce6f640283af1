package spfc.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntPredicate;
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

  /** The two ends of each bond in turn, and the two components of each. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Found(int[] ends, double[] vectors) {}

  private Bonds(int atoms, int[] origin, double[] vectors) {
    this.origin = origin;
    this.vectors = vectors;
    var counts = new AtomicIntegerArray(atoms);
    int[] places = Parallel.map(origin.length, arc -> counts.getAndIncrement(origin[arc]));
    firstArc = new int[atoms + 1];
    for (int atom = 0; atom < atoms; atom++) {
      firstArc[atom + 1] = firstArc[atom] + counts.getPlain(atom);
    }
    arcsByOrigin = new int[origin.length];
    Parallel.forEach(origin.length, arc -> arcsByOrigin[firstArc[origin[arc]] + places[arc]] = arc);
    // The threads placed each atom's arcs in no fixed order.
    Parallel.forEach(atoms, atom -> Arrays.sort(arcsByOrigin, firstArc[atom], firstArc[atom + 1]));
  }

  static Bonds of(Atoms atoms, double range) {
    var neighbours = new Neighbours(atoms.grid(), atoms.count(), atoms::position, range);
    List<Found> parts = Parallel.blocks(atoms.count(), (from, to) -> find(neighbours, from, to));
    return new Bonds(
        atoms.count(),
        Parallel.join(parts.stream().map(Found::ends).toList(), int[]::new),
        Parallel.join(parts.stream().map(Found::vectors).toList(), double[]::new));
  }

  /**
   * The bonds of a shorter range. Selecting them is enough, since an atom that blocks a bond is
   * always nearer than the bond's end.
   */
  Bonds within(double range) {
    int[] kept = selectBonds(arc -> vector(arc).dot(vector(arc)) < range * range);
    var ends = new int[2 * kept.length];
    var components = new double[ends.length];
    Parallel.forEach(
        ends.length,
        index -> {
          ends[index] = origin[kept[index / 2] + index % 2];
          components[index] = vectors[kept[index / 2] + index % 2];
        });
    return new Bonds(atomCount(), ends, components);
  }

  private static Found find(Neighbours neighbours, int from, int to) {
    IntStream.Builder ends = IntStream.builder();
    DoubleStream.Builder offsets = DoubleStream.builder();
    for (int atom = from; atom < to; atom++) {
      List<Neighbour> near = neighbours.of(atom);
      for (Neighbour other : near) {
        if (isForward(atom, other) && isClear(other, near)) {
          ends.add(atom).add(other.atom());
          offsets.add(other.dx()).add(other.dy());
        }
      }
    }
    return new Found(ends.build().toArray(), offsets.build().toArray());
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

  /** The even arcs, one for each bond, that pass a test, by rising origin. */
  int[] selectBonds(IntPredicate test) {
    return Parallel.select(origin.length, arc -> arc % 2 == 0 && test.test(arc));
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

  /** The next arc around the face on an arc's left: the sharpest left turn that is no U-turn. */
  int next(int arc) {
    int back = reverse(arc);
    int best = back;
    double least = Double.POSITIVE_INFINITY;
    for (int index = firstArc[target(arc)]; index < firstArc[target(arc) + 1]; index++) {
      int candidate = arcsByOrigin[index];
      double clockwise = vector(candidate).pseudoAngleTo(vector(back));
      if (candidate != back && clockwise < least) {
        least = clockwise;
        best = candidate;
      }
    }
    return best;
  }

  /** Whether to list a pair from this end. Each pair is seen from both ends, and listed once. */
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
