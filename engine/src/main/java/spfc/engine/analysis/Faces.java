package spfc.engine.analysis;

import java.util.OptionalDouble;
import spfc.engine.model.Vector;

/** The small polygons into which the bonds cut a crystal. What lies outside them is melt. */
final class Faces {
  /** The face on the left of an arc that borders the melt. */
  static final int MELT = -1;

  /** The most sides of a face. A larger ring is a pool of melt; vacancies and cores have fewer. */
  private static final int MAX_SIDES = 16;

  private static final double ROUNDING = 1e-6;

  private final Bonds bonds;
  private final int[] next;
  private final int[] face;

  private final int[] firstArc;
  private final double[] areaPerCorner;

  Faces(Bonds bonds) {
    this.bonds = bonds;
    next = Parallel.map(bonds.arcCount(), bonds::next);
    firstArc =
        Parallel.select(next.length, arc -> isLeastOfSmallRing(arc) && enclosedArea(ring(arc)) > 0);
    face = Parallel.map(next.length, _ -> MELT);
    areaPerCorner = new double[firstArc.length];
    Parallel.forEach(firstArc.length, this::label);
  }

  int count() {
    return firstArc.length;
  }

  /** The arcs around a face, anticlockwise. */
  int[] arcs(int face) {
    return ring(firstArc[face]);
  }

  /**
   * An atom's share of the faces that it is a corner of, so that atoms which fill the box add up to
   * its area. Empty for an atom on the shore of the melt.
   */
  OptionalDouble areaAround(int atom) {
    double sum = 0;
    for (int arc : bonds.arcsFrom(atom)) {
      if (face[arc] == MELT) {
        return OptionalDouble.empty();
      }
      sum += areaPerCorner[face[arc]];
    }
    return OptionalDouble.of(sum);
  }

  int leftOf(int arc) {
    return face[arc];
  }

  /** From an arc's origin to the centre of its face or, if that is melt, to its own middle. */
  Point toCentre(int arc) {
    if (face[arc] == MELT) {
      return bonds.vector(arc).times(0.5);
    }
    // Here and below a sum is kept in doubles, since a Point that a loop carries is allocated.
    double x = 0;
    double y = 0;
    int sides = 0;
    // Of n corners, n − i lie beyond arc i, and the arcs of a ring sum to zero.
    for (int side = arc; sides == 0 || side != arc; side = next[side], sides++) {
      x -= sides * bonds.vector(side).x();
      y -= sides * bonds.vector(side).y();
    }
    return new Point(x / sides, y / sides);
  }

  /** A face's centre, which may lie outside the box. */
  Vector centre(Atoms atoms, int face) {
    Point offset = toCentre(firstArc[face]);
    int corner = bonds.origin(firstArc[face]);
    return new Vector(
        atoms.position(corner, 0) + offset.x(), atoms.position(corner, 1) + offset.y(), 0);
  }

  private boolean isLeastOfSmallRing(int start) {
    int arc = next[start];
    for (int sides = 1; arc > start && sides < MAX_SIDES; sides++) {
      arc = next[arc];
    }
    return arc == start;
  }

  private int[] ring(int start) {
    int sides = 1;
    for (int arc = next[start]; arc != start; arc = next[arc]) {
      sides++;
    }
    var ring = new int[sides];
    for (int side = 0, arc = start; side < sides; side++, arc = next[arc]) {
      ring[side] = arc;
    }
    return ring;
  }

  /** The area in a ring; 0 if it runs round the outside of an island, or winds round the box. */
  private double enclosedArea(int[] ring) {
    double x = 0;
    double y = 0;
    double sum = 0;
    for (int arc : ring) {
      Point step = bonds.vector(arc);
      sum += new Point(x, y).cross(step) / 2;
      x += step.x();
      y += step.y();
    }
    double side = bonds.vector(ring[0]).norm();
    return new Point(x, y).norm() < ROUNDING * side && sum > ROUNDING * side * side ? sum : 0;
  }

  private void label(int number) {
    int[] ring = ring(firstArc[number]);
    areaPerCorner[number] = enclosedArea(ring) / ring.length;
    for (int arc : ring) {
      face[arc] = number;
    }
  }
}
