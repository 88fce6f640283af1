package spfc.engine.analysis;

import static spfc.engine.analysis.Segmentation.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import spfc.engine.initial.Lattice;

/**
 * The order, grains and dislocations of a plane of atoms. Those of a honeycomb are measured on the
 * triangular lattice of its holes. Immutable.
 */
public final class Microstructure {
  /** The range of a square lattice's bonds, in wavelengths. Its neighbours are at 1 and 1.41. */
  private static final double SQUARE_RANGE = 1.25;

  /**
   * The range of a triangular lattice's bonds, in wavelengths. Its neighbours are at 1.15 and 2.
   */
  private static final double TRIANGULAR_RANGE = 1.55;

  private final Lattice lattice;

  /** For each atom, the site whose order it has: itself, a hole beside it, or none. */
  private final int[] sites;

  private final BondOrder order;
  private final Points smoothed;
  private final BondOrder fourfold;
  private final BondOrder sixfold;
  private final int[] grainOfAtom;
  private final List<Grain> grains = new ArrayList<>();
  private final List<Dislocation> dislocations;

  private Microstructure(
      Lattice lattice,
      Atoms points,
      int[] sites,
      BondOrder order,
      double rowSpacing,
      double grainAngle) {
    this.lattice = lattice;
    this.sites = sites;
    double spacing = lattice == Lattice.SQUARE ? rowSpacing : 2 / Math.sqrt(3) * rowSpacing;
    this.order = order;
    fourfold = order.symmetry() == 4 ? order : new BondOrder(order.bonds(), 4);
    sixfold = order.symmetry() == 6 ? order : new BondOrder(order.bonds(), 6);
    smoothed = order.smoothed();
    var faces = new Faces(order.bonds());
    var segmentation = new Segmentation(order, smoothed, grainAngle);
    grainOfAtom = numberGrains(segmentation, faces, spacing * rowSpacing);
    // A dislocation is a fault in a lattice, so there is none without a grain.
    dislocations =
        grains.isEmpty()
            ? List.of()
            : BurgersCircuits.dislocations(points, order, smoothed, faces, segmentation, spacing);
  }

  /** Reads the atoms as a honeycomb, or else as the lattice in which they have more order. */
  static Microstructure of(Atoms atoms, double wavelength, double grainAngle) {
    Optional<Honeycomb> honeycomb = Honeycomb.of(atoms, wavelength);
    if (honeycomb.isPresent()) {
      Atoms holes = honeycomb.get().holes();
      double rowSpacing = honeycomb.get().wavelength();
      var order = new BondOrder(Bonds.of(holes, TRIANGULAR_RANGE * rowSpacing), 6);
      return new Microstructure(
          Lattice.HONEYCOMB, holes, honeycomb.get().holeBeside(), order, rowSpacing, grainAngle);
    }
    Bonds bonds = Bonds.of(atoms, TRIANGULAR_RANGE * wavelength);
    var square = new BondOrder(bonds.within(SQUARE_RANGE * wavelength), 4);
    var triangular = new BondOrder(bonds, 6);
    int[] sites = Parallel.map(atoms.count(), atom -> atom);
    // Around a triangular lattice of minima, the maxima form a honeycomb.
    Lattice sixfold = atoms.areMinima() ? Lattice.HONEYCOMB : Lattice.TRIANGULAR;
    return square.meanMagnitude() >= triangular.meanMagnitude()
        ? new Microstructure(Lattice.SQUARE, atoms, sites, square, wavelength, grainAngle)
        : new Microstructure(sixfold, atoms, sites, triangular, wavelength, grainAngle);
  }

  /** The lattice that grains and dislocations refer to; square if there are no atoms. */
  public Lattice lattice() {
    return lattice;
  }

  /** The number of turns that leave the {@link #lattice} as it is: 4 or 6. */
  public int symmetry() {
    return order.symmetry();
  }

  /** The mean of {@link #psi4(int)} over the atoms, or 0 if there are none. */
  public double psi4() {
    return fourfold.meanMagnitude();
  }

  /** {@code |ψ₄|} of an atom: 1 in a square lattice, 0 in a triangular one. */
  public double psi4(int atom) {
    return sites[atom] == NONE ? 0 : fourfold.magnitude(sites[atom]);
  }

  /** The mean of {@link #psi6(int)} over the atoms, or 0 if there are none. */
  public double psi6() {
    return sixfold.meanMagnitude();
  }

  /** {@code |ψ₆|} of an atom: 1 in a triangular lattice, 0 in a square one. */
  public double psi6(int atom) {
    return sites[atom] == NONE ? 0 : sixfold.magnitude(sites[atom]);
  }

  /** The angle from x to the rows around an atom, in degrees, in {@code [0, 360/symmetry)}. */
  public double orientation(int atom) {
    return sites[atom] == NONE ? 0 : order.degrees(smoothed.get(sites[atom]));
  }

  /** The index of an atom's grain, or −1 if it is in none. */
  public int grain(int atom) {
    return grainOfAtom[atom];
  }

  /** The grains, largest first. */
  public List<Grain> grains() {
    return List.copyOf(grains);
  }

  /** The mean area of the grains, or 0 if there are none. */
  public double meanGrainArea() {
    return grains.stream().mapToDouble(Grain::area).average().orElse(0);
  }

  /** The length of all boundaries between grains, each counted once. */
  public double boundaryLength() {
    return grains.stream().mapToDouble(Grain::boundaryLength).sum() / 2;
  }

  /** The dislocations, among them those that make up the boundaries. */
  public List<Dislocation> dislocations() {
    return dislocations;
  }

  /** Fills the list of grains, and returns each atom's index in it. */
  private int[] numberGrains(Segmentation segmentation, Faces faces, double cellArea) {
    int[] labels = segmentation.labels();
    var sizes = new int[labels.length];
    var areas = new double[labels.length];
    var ofAtoms = new double[labels.length];
    Parallel.forEach(
        labels.length, atom -> ofAtoms[atom] = faces.areaAround(atom).orElse(cellArea));
    for (int atom = 0; atom < labels.length; atom++) {
      if (labels[atom] != NONE) {
        areas[labels[atom]] += ofAtoms[atom];
      }
    }
    int[] labelOfAtom =
        Parallel.map(sites.length, atom -> sites[atom] == NONE ? NONE : labels[sites[atom]]);
    Arrays.stream(labelOfAtom).filter(label -> label != NONE).forEach(label -> sizes[label]++);
    double[] boundaries = Boundaries.lengths(order.bonds(), faces, labels);
    List<Integer> largestFirst =
        Arrays.stream(Parallel.select(labels.length, label -> sizes[label] > 0))
            .boxed()
            .sorted(Comparator.comparingDouble(label -> -areas[label]))
            .toList();
    var numbers = new int[labels.length];
    for (int label : largestFirst) {
      numbers[label] = grains.size();
      double orientation = order.degrees(segmentation.psi(label));
      grains.add(new Grain(sizes[label], areas[label], orientation, boundaries[label]));
    }
    return Parallel.map(
        sites.length, atom -> labelOfAtom[atom] == NONE ? NONE : numbers[labelOfAtom[atom]]);
  }
}
