package spfc.engine.analysis;

import static spfc.engine.analysis.Faces.MELT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;
import spfc.fft.team.Team;

/**
 * Finds dislocations by a Burgers circuit around every face. Each bond stands for the nearest ideal
 * lattice vector in the orientation around it, the same for both its faces; so a bond that is read
 * wrongly leaves opposite vectors in adjacent faces, and they cancel.
 */
final class BurgersCircuits {
  /** Tells the sign of a product of lattice vectors, which is a multiple of ½ at unit spacing. */
  private static final double MARGIN = 0.25;

  /** A bond is ambiguous below this cos(nθ): over 0.4 of the way to the next lattice direction. */
  private static final double AMBIGUOUS_COSINE = -0.8;

  /** Two defective faces that share an atom. */
  private record Contact(int face, int other, double distance) {}

  private final BondOrder order;
  private final Points smoothed;
  private final Bonds bonds;
  private final Faces faces;
  private final Points closures;

  private BurgersCircuits(BondOrder order, Points smoothed, Faces faces, Segmentation grains) {
    this.order = order;
    this.smoothed = smoothed;
    bonds = order.bonds();
    this.faces = faces;
    closures = new Points(faces.count());
    Parallel.forEach(faces.count(), face -> closures.add(face, closure(faces.arcs(face), grains)));
  }

  /** The dislocations of a crystal whose atoms are {@code spacing} apart. */
  static List<Dislocation> dislocations(
      Atoms atoms,
      BondOrder order,
      Points smoothed,
      Faces faces,
      Segmentation grains,
      double spacing) {
    var circuits = new BurgersCircuits(order, smoothed, faces, grains);
    int[] defective =
        circuits.withoutClosedFaults(Parallel.select(faces.count(), circuits::isDefective));
    Clusters cores = circuits.cores(defective);
    var members = new TreeMap<Integer, List<Integer>>();
    for (int face : defective) {
      if (isNonzero(cores.sum(face))) {
        members.computeIfAbsent(cores.root(face), _ -> new ArrayList<>()).add(face);
      }
    }
    List<List<Integer>> found = List.copyOf(members.values());
    return Team.current()
        .map(
            found.size(),
            core ->
                circuits.locate(
                    atoms, found.get(core), cores.sum(found.get(core).getFirst()).times(spacing)));
  }

  /**
   * The sum of a ring's ideal lattice vectors. Within one grain every ring reads them in the
   * grain's orientation, so each bond counts once each way, and a crystal that fills the box sums
   * to zero.
   */
  private Point closure(int[] ring, Segmentation grains) {
    Point psi = Point.ZERO;
    int label = Segmentation.NONE;
    boolean oneGrain = true;
    for (int arc : ring) {
      int own = grains.labels()[bonds.origin(arc)];
      psi = psi.plus(smoothed.get(bonds.origin(arc)));
      oneGrain &= own == label || own == Segmentation.NONE || label == Segmentation.NONE;
      label = own == Segmentation.NONE ? label : own;
    }
    Point frame = oneGrain && label != Segmentation.NONE ? grains.psi(label) : psi;
    Point sum = Point.ZERO;
    for (int arc : ring) {
      // Rounding must not read the two arcs of one bond differently.
      int forward = Math.min(arc, Bonds.reverse(arc));
      Point ideal =
          Point.unit(snap(snap(bonds.vector(forward).angle(), alongBond(forward)), frame));
      sum = arc == forward ? sum.plus(ideal) : sum.minus(ideal);
    }
    return sum;
  }

  private Point alongBond(int arc) {
    return smoothed.get(bonds.origin(arc)).plus(smoothed.get(bonds.target(arc)));
  }

  /** The bond direction nearest to {@code angle} in the lattice that {@code psi} stands for. */
  private double snap(double angle, Point psi) {
    double first = psi.angle() / order.symmetry();
    double step = 2 * Math.PI / order.symmetry();
    return first + step * Math.rint((angle - first) / step);
  }

  /** Whether a bond lies about midway between two of the lattice's directions. */
  private boolean isAmbiguous(int arc) {
    Point psi = alongBond(arc);
    return bonds.vector(arc).harmonic(order.symmetry()).dot(psi) < AMBIGUOUS_COSINE * psi.norm();
  }

  /**
   * Drops false dislocations along a planar fault. Its bonds are ambiguous, so chance decides which
   * faces seem defective. Faces are joined across such bonds, and a group is dropped if its Burgers
   * vectors sum to zero.
   */
  private int[] withoutClosedFaults(int[] defective) {
    var sums = new Points(faces.count());
    Arrays.stream(defective).forEach(face -> sums.add(face, closures.get(face)));
    var faults = new Clusters(faces.count(), sums);
    for (int arc : bonds.selectBonds(this::isAmbiguous)) {
      int left = faces.leftOf(arc);
      int right = faces.leftOf(Bonds.reverse(arc));
      if (left != MELT && right != MELT) {
        faults.join(left, right);
      }
    }
    for (int face : defective) {
      if (!isNonzero(faults.sum(face))) {
        closures.add(face, closures.get(face).times(-1));
      }
    }
    return Arrays.stream(defective).filter(this::isDefective).toArray();
  }

  /**
   * Joins touching faces into cores, nearest first: first those whose Burgers vectors are opposed,
   * then those whose vectors are perpendicular.
   */
  private Clusters cores(int[] defective) {
    var contacts = new ArrayList<Contact>();
    Team.current()
        .map(defective.length, index -> contacts(defective[index]))
        .forEach(contacts::addAll);
    contacts.sort(Comparator.comparingDouble(Contact::distance));
    var cores = new Clusters(faces.count(), closures);
    for (double limit : new double[] {-MARGIN, MARGIN}) {
      for (Contact contact : contacts) {
        Point burgers = cores.sum(contact.face);
        Point other = cores.sum(contact.other);
        if (isNonzero(burgers) && isNonzero(other) && burgers.dot(other) < limit) {
          cores.join(contact.face, contact.other);
        }
      }
    }
    return cores;
  }

  private List<Contact> contacts(int face) {
    var contacts = new ArrayList<Contact>();
    for (int arc : faces.arcs(face)) {
      for (int beside : bonds.arcsFrom(bonds.origin(arc))) {
        int other = faces.leftOf(beside);
        if (other != MELT && other > face && isDefective(other)) {
          contacts.add(
              new Contact(face, other, faces.toCentre(arc).minus(faces.toCentre(beside)).norm()));
        }
      }
    }
    return contacts;
  }

  private Dislocation locate(Atoms atoms, List<Integer> core, Point burgers) {
    Grid grid = atoms.grid();
    var shear = Shear.of(grid);
    Vector first = faces.centre(atoms, core.getFirst());
    Vector middle = first;
    for (int face : core) {
      Vector apart = shear.upright(faces.centre(atoms, face).plus(first.times(-1)));
      var nearest =
          new Vector(
              Math.IEEEremainder(apart.x(), grid.length(0)),
              Math.IEEEremainder(apart.y(), grid.length(1)),
              0);
      middle = middle.plus(shear.position(nearest).times(1.0 / core.size()));
    }
    middle = Atoms.wrap(middle, grid);
    return new Dislocation(middle.x(), middle.y(), burgers.x(), burgers.y());
  }

  private boolean isDefective(int face) {
    return isNonzero(closures.get(face));
  }

  private static boolean isNonzero(Point burgers) {
    return burgers.dot(burgers) > 2 * MARGIN;
  }
}
