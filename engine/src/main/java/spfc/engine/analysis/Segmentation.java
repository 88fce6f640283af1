package spfc.engine.analysis;

import java.util.Arrays;
import java.util.BitSet;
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

  /** In degrees; regions that differ by less are one grain. */
  private static final double MIN_MISORIENTATION = 5;

  /** The smoothed {@code |ψₙ|} at which an atom's orientation can be trusted. */
  private static final double MIN_ORDER = 0.5;

  /** How many bonds away from a grain the atoms of its boundary may lie. */
  private static final int BOUNDARY_DEPTH = 3;

  private final BondOrder order;
  private final Bonds bonds;
  private final Clusters clusters;
  private final Points insides;
  private int[] labels;

  Segmentation(BondOrder order) {
    this.order = order;
    bonds = order.bonds();
    var psi = new Points(bonds.atomCount());
    atoms().forEach(atom -> psi.add(atom, order.smoothed(atom)));
    clusters = new Clusters(bonds.atomCount(), psi);
    labels = atoms().map(atom -> order.smoothed(atom).norm() >= MIN_ORDER ? atom : NONE).toArray();

    joinAligned();
    int[] inner = atoms().filter(this::isInner).toArray();
    dropSlivers(inner);
    grow();
    // Parts of one grain that a row of defects kept apart now touch.
    joinAligned();
    for (int depth = 1; depth < BOUNDARY_DEPTH; depth++) {
      grow();
    }
    insides = new Points(labels.length);
    for (int atom : inner) {
      insides.add(labels[atom], order.smoothed(atom));
    }
  }

  /** For each atom, the number of one atom of its grain, or {@link #NONE}. */
  int[] labels() {
    return labels;
  }

  /** ψₙ summed over a grain's inside, because its rim leans towards the neighbours. */
  Point psi(int label) {
    return insides.get(label);
  }

  private void joinAligned() {
    IntStream candidates =
        bonds
            .forwardArcs()
            .filter(arc -> labels[bonds.origin(arc)] != NONE && labels[bonds.target(arc)] != NONE)
            .filter(arc -> labels[bonds.origin(arc)] != labels[bonds.target(arc)]);
    for (int arc : sorted(candidates, this::misorientation)) {
      if (misorientation(arc) < leastBoundary(arc)) {
        clusters.join(labels[bonds.origin(arc)], labels[bonds.target(arc)]);
      }
    }
    Arrays.setAll(labels, atom -> labels[atom] == NONE ? NONE : clusters.root(labels[atom]));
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
    return Math.max(MIN_MISORIENTATION, Math.toDegrees(0.5 / Math.sqrt(smaller)));
  }

  private double misorientation(int arc) {
    return order.misorientation(
        clusters.sum(labels[bonds.origin(arc)]), clusters.sum(labels[bonds.target(arc)]));
  }

  /** Slivers along a boundary have an orientation of their own, but no inside. */
  private void dropSlivers(int[] inner) {
    var hasInside = new BitSet();
    Arrays.stream(inner).forEach(atom -> hasInside.set(labels[atom]));
    Arrays.setAll(
        labels, atom -> labels[atom] != NONE && hasInside.get(labels[atom]) ? labels[atom] : NONE);
  }

  private void grow() {
    labels = atoms().map(atom -> labels[atom] == NONE ? closest(atom) : labels[atom]).toArray();
  }

  private boolean isInner(int atom) {
    int[] arcs = bonds.arcsFrom(atom);
    return labels[atom] != NONE
        && arcs.length == order.symmetry()
        && Arrays.stream(arcs).allMatch(arc -> labels[bonds.target(arc)] == labels[atom]);
  }

  /** The neighbouring grain whose orientation is nearest to an atom's own. */
  private int closest(int atom) {
    int best = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int arc : bonds.arcsFrom(atom)) {
      int label = labels[bonds.target(arc)];
      if (label != NONE) {
        double turn = order.misorientation(order.smoothed(atom), clusters.sum(label));
        best = turn < least ? label : best;
        least = Math.min(least, turn);
      }
    }
    return best;
  }

  private IntStream atoms() {
    return IntStream.range(0, bonds.atomCount());
  }

  /** Sorts without boxing: the bits of floats that are not negative are in the floats' order. */
  private static int[] sorted(IntStream items, IntToDoubleFunction key) {
    return items
        .mapToLong(
            item -> (long) Float.floatToIntBits((float) key.applyAsDouble(item)) << 32 | item)
        .sorted()
        .mapToInt(packed -> (int) packed)
        .toArray();
  }
}
