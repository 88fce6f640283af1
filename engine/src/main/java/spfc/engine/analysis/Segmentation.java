package spfc.engine.analysis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sorts atoms into grains. Clusters grow along the best-aligned bonds first, and two join only if
 * their mean orientations agree, so that none leaks through the gentle turn between the
 * dislocations of a low-angle boundary.
 */
final class Segmentation {
  /** The label of an atom that belongs to no grain. */
  static final int NONE = -1;

  /** The smoothed {@code |ψₙ|} at which an atom's orientation can be trusted. */
  private static final double MIN_ORDER = 0.5;

  /** With less mean {@code |ψₙ|}, as just after a quench, small ordered patches are chance. */
  private static final double ORDERED_PLANE = 0.7;

  /**
   * Ordered patches are real if they hold this share of the atoms; chance gives up to half of it.
   */
  private static final double ORDERED_SHARE = 0.1;

  /** Bonds that are aligned within this many degrees may be joined in almost any order. */
  private static final double WELL_ALIGNED = 2;

  /** How many bonds away from a grain the atoms of its boundary may lie. */
  private static final int BOUNDARY_DEPTH = 3;

  private final double grainAngle;
  private final BondOrder order;
  private final Bonds bonds;
  private final Points smoothed;
  private final Clusters clusters;
  private final Points insides;
  private int[] labels;

  /** Regions that differ by less than {@code grainAngle} degrees are one grain. */
  Segmentation(BondOrder order, Points smoothed, double grainAngle) {
    this.grainAngle = grainAngle;
    this.order = order;
    this.smoothed = smoothed;
    bonds = order.bonds();
    int atoms = bonds.atomCount();
    var psi = new Points(atoms);
    Parallel.forEach(atoms, atom -> psi.add(atom, smoothed.get(atom)));
    clusters = new Clusters(atoms, psi);
    labels = Parallel.map(atoms, atom -> smoothed.get(atom).norm() >= MIN_ORDER ? atom : NONE);
    if (atoms > Parallel.BLOCK) {
      Parallel.forEachBlock(atoms, this::joinWellAligned);
      relabel();
    }
    joinAligned();
    int[] inner = insidesOfGrains();
    dropSlivers(inner);
    grow();
    // Parts of one grain that a row of defects kept apart now touch.
    joinAligned();
    for (int depth = 1; depth < BOUNDARY_DEPTH; depth++) {
      grow();
    }
    insides = new Points(atoms);
    for (int atom : inner) {
      insides.add(labels[atom], smoothed.get(atom));
    }
  }

  /** For each atom, the number of one atom of its grain, or {@link #NONE}. */
  int[] labels() {
    return labels;
  }

  /**
   * ψₙ summed over a grain's inside. The rim is left out, since it leans towards the neighbours.
   */
  Point psi(int label) {
    return insides.get(label);
  }

  /** Joins the well-aligned atoms within a block, which leaves few bonds to be joined serially. */
  private void joinWellAligned(int from, int to) {
    IntStream.Builder within = IntStream.builder();
    for (int atom = from; atom < to; atom++) {
      for (int arc : bonds.arcsFrom(atom)) {
        if (arc % 2 == 0
            && bonds.target(arc) < to
            && isCandidate(arc)
            && misorientation(arc) < WELL_ALIGNED) {
          within.add(arc);
        }
      }
    }
    join(within.build().toArray());
  }

  private void joinAligned() {
    join(bonds.selectBonds(this::isCandidate));
    relabel();
  }

  private boolean isCandidate(int arc) {
    int label = labels[bonds.origin(arc)];
    int other = labels[bonds.target(arc)];
    return label != NONE && other != NONE && label != other;
  }

  /** Takes the best-aligned bonds first. */
  private void join(int[] arcs) {
    for (int arc : sorted(arcs, this::misorientation)) {
      int root = clusters.root(labels[bonds.origin(arc)]);
      int other = clusters.root(labels[bonds.target(arc)]);
      if (root != other && misorientation(arc) < leastBoundary(arc)) {
        clusters.join(root, other);
      }
    }
  }

  private void relabel() {
    Parallel.forEach(
        labels.length,
        atom -> labels[atom] = labels[atom] == NONE ? NONE : clusters.root(labels[atom]));
  }

  /**
   * The least misorientation that keeps the clusters at an arc's ends apart. A boundary of angle θ
   * has a dislocation every 1/θ atoms, so around √n atoms a much smaller turn is only strain.
   */
  private double leastBoundary(int arc) {
    // The sum of ψₙ over a cluster counts its atoms, weighted by their order.
    double smaller =
        Math.min(
            clusters.sum(labels[bonds.origin(arc)]).norm(),
            clusters.sum(labels[bonds.target(arc)]).norm());
    return Math.max(grainAngle, Math.toDegrees(0.5 / Math.sqrt(smaller)));
  }

  private double misorientation(int arc) {
    return order.misorientation(
        clusters.sum(labels[bonds.origin(arc)]), clusters.sum(labels[bonds.target(arc)]));
  }

  /** The atoms that have all their neighbours in their own cluster, unless that is by chance. */
  private int[] insidesOfGrains() {
    int[] inner = Parallel.select(labels.length, this::isInner);
    int least = Regularity.beyondChance(labels.length);
    if (order.meanMagnitude() >= ORDERED_PLANE
        || inner.length >= Math.max(least, ORDERED_SHARE * labels.length)) {
      return inner;
    }
    var counts = new int[labels.length];
    Arrays.stream(inner).forEach(atom -> counts[labels[atom]]++);
    return Arrays.stream(inner).filter(atom -> counts[labels[atom]] >= least).toArray();
  }

  /** Drops the clusters without an inner atom, which are only slivers along a boundary. */
  private void dropSlivers(int[] inner) {
    var hasInside = new boolean[labels.length];
    Parallel.forEach(inner.length, index -> hasInside[labels[inner[index]]] = true);
    Parallel.forEach(
        labels.length,
        atom ->
            labels[atom] = labels[atom] != NONE && hasInside[labels[atom]] ? labels[atom] : NONE);
  }

  private void grow() {
    labels =
        Parallel.map(labels.length, atom -> labels[atom] == NONE ? closest(atom) : labels[atom]);
  }

  private boolean isInner(int atom) {
    int[] arcs = bonds.arcsFrom(atom);
    for (int arc : arcs) {
      if (labels[bonds.target(arc)] != labels[atom]) {
        return false;
      }
    }
    return labels[atom] != NONE && arcs.length == order.symmetry();
  }

  /** The neighbouring grain whose orientation is nearest to an atom's own. */
  private int closest(int atom) {
    int best = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int arc : bonds.arcsFrom(atom)) {
      int label = labels[bonds.target(arc)];
      if (label != NONE) {
        double turn = order.misorientation(smoothed.get(atom), clusters.sum(label));
        best = turn < least ? label : best;
        least = Math.min(least, turn);
      }
    }
    return best;
  }

  /** Sorts without boxing: the bits of floats that are not negative are in the floats' order. */
  private static int[] sorted(int[] items, IntToDoubleFunction key) {
    var packed = new long[items.length];
    Parallel.forEach(
        items.length,
        index ->
            packed[index] =
                (long) Float.floatToIntBits((float) key.applyAsDouble(items[index])) << 32
                    | items[index]);
    Arrays.sort(packed);
    return Parallel.map(packed.length, index -> (int) packed[index]);
  }
}
