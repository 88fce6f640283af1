package spfc.engine.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The small polygons into which the bonds cut a crystal. What lies outside them is melt. */
final class Faces {
  /** The face on the left of an arc that borders the melt. */
  static final int MELT = -1;

  /** A wider ring is a pool of melt; a vacancy or a dislocation's core is well within it. */
  private static final int MAX_SIDES = 16;

  private static final double ROUNDING = 1e-6;

  private final Bonds bonds;
  private final int[] next;
  private final int[] face;
  private final Points toCentre;
  private final int[] firstArc;
  private final double[] areaPerCorner;

  Faces(Bonds bonds) {
    this.bonds = bonds;
    next = IntStream.range(0, bonds.arcCount()).map(bonds::next).toArray();
    face = new int[next.length];
    Arrays.fill(face, MELT);
    toCentre = new Points(next.length);
    IntStream.Builder firstArcs = IntStream.builder();
    DoubleStream.Builder areas = DoubleStream.builder();
    var seen = new BitSet();
    int count = 0;
    for (int start = 0; start < next.length; start = seen.nextClearBit(start)) {
      int[] ring = ring(start);
      Arrays.stream(ring).forEach(seen::set);
      double enclosed = ring.length <= MAX_SIDES ? enclosedArea(ring) : 0;
      if (enclosed > 0) {
        label(ring, count++);
        firstArcs.add(start);
        areas.add(enclosed / ring.length);
      }
    }
    firstArc = firstArcs.build().toArray();
    areaPerCorner = areas.build().toArray();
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
    return face[arc] == MELT ? bonds.vector(arc).times(0.5) : toCentre.get(arc);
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

  /** Negative around the outside of an island, and 0 for a ring that winds round the box. */
  private double enclosedArea(int[] ring) {
    Point corner = Point.ZERO;
    double sum = 0;
    for (int arc : ring) {
      sum += corner.cross(bonds.vector(arc)) / 2;
      corner = corner.plus(bonds.vector(arc));
    }
    double side = bonds.vector(ring[0]).norm();
    return corner.norm() < ROUNDING * side && sum > ROUNDING * side * side ? sum : 0;
  }

  private void label(int[] ring, int number) {
    Point corner = Point.ZERO;
    Point centre = Point.ZERO;
    for (int arc : ring) {
      corner = corner.plus(bonds.vector(arc));
      centre = centre.plus(corner.times(1.0 / ring.length));
    }
    for (int arc : ring) {
      face[arc] = number;
      toCentre.add(arc, centre);
      centre = centre.minus(bonds.vector(arc));
    }
  }
}
