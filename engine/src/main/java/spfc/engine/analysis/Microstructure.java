package spfc.engine.analysis;

import static spfc.engine.analysis.Segmentation.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import spfc.engine.initial.Lattice;

/** The order, grains and dislocations of a plane of atoms. Immutable. */
public final class Microstructure {
  /** In wavelengths, between a square lattice's first and second neighbours, at 1 and 1.41. */
  private static final double SQUARE_RANGE = 1.25;

  /** The same for a triangular lattice, which has them at 1.15 and 2. */
  private static final double TRIANGULAR_RANGE = 1.55;

  private final BondOrder order;
  private final Points smoothed;
  private final BondOrder fourfold;
  private final BondOrder sixfold;
  private final int[] grainOfAtom;
  private final List<Grain> grains = new ArrayList<>();
  private final List<Dislocation> dislocations;

  private Microstructure(
      Atoms atoms, BondOrder order, double spacing, double rowSpacing, double grainAngle) {
    this.order = order;
    fourfold = order.symmetry() == 4 ? order : new BondOrder(order.bonds(), 4);
    sixfold = order.symmetry() == 6 ? order : new BondOrder(order.bonds(), 6);
    smoothed = order.smoothed();
    var faces = new Faces(order.bonds());
    var segmentation = new Segmentation(order, smoothed, grainAngle);
    grainOfAtom = numberGrains(segmentation, faces, spacing * rowSpacing);
    dislocations =
        BurgersCircuits.dislocations(atoms, order, smoothed, faces, segmentation, spacing);
  }

  /** Reads the atoms as the lattice in which they have more order. */
  static Microstructure of(Atoms atoms, double wavelength, double grainAngle) {
    Bonds bonds = Bonds.of(atoms, TRIANGULAR_RANGE * wavelength);
    var square = new BondOrder(bonds.within(SQUARE_RANGE * wavelength), 4);
    var triangular = new BondOrder(bonds, 6);
    return square.meanMagnitude() >= triangular.meanMagnitude()
        ? new Microstructure(atoms, square, wavelength, wavelength, grainAngle)
        : new Microstructure(
            atoms, triangular, 2 / Math.sqrt(3) * wavelength, wavelength, grainAngle);
  }

  /** The lattice that grains and dislocations refer to; square if there are no atoms. */
  public Lattice lattice() {
    return symmetry() == 4 ? Lattice.SQUARE : Lattice.TRIANGULAR;
  }

  /** The number of neighbours in that lattice: 4 or 6. */
  public int symmetry() {
    return order.symmetry();
  }

  /** The mean of {@link #psi4(int)} over the atoms, or 0 if there are none. */
  public double psi4() {
    return fourfold.meanMagnitude();
  }

  /** {@code |ψ₄|} of an atom: 1 in a square lattice, 0 in a triangular one. */
  public double psi4(int atom) {
    return fourfold.magnitude(atom);
  }

  /** The mean of {@link #psi6(int)} over the atoms, or 0 if there are none. */
  public double psi6() {
    return sixfold.meanMagnitude();
  }

  /** {@code |ψ₆|} of an atom: 1 in a triangular lattice, 0 in a square one. */
  public double psi6(int atom) {
    return sixfold.magnitude(atom);
  }

  /** The angle from x to the rows around an atom, in degrees, in {@code [0, 360/symmetry)}. */
  public double orientation(int atom) {
    return order.degrees(smoothed.get(atom));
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
        sizes[labels[atom]]++;
        areas[labels[atom]] += ofAtoms[atom];
      }
    }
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
    return Parallel.map(labels.length, atom -> labels[atom] == NONE ? NONE : numbers[labels[atom]]);
  }
}
