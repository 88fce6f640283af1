package spfc.engine.analysis;

/** The order parameter {@code ψₙ} of each atom: the mean of {@code exp(inθ)} over its bonds. */
final class BondOrder {
  private final Bonds bonds;
  private final int symmetry;
  private final Points own;
  private final double meanMagnitude;

  BondOrder(Bonds bonds, int symmetry) {
    this.bonds = bonds;
    this.symmetry = symmetry;
    own = new Points(bonds.atomCount());

    Parallel.forEach(
        bonds.atomCount(),
        atom -> {
          int[] arcs = bonds.arcsFrom(atom);
          // A single bond would be perfectly ordered by any symmetry.
          if (arcs.length > 1) {
            for (int arc : arcs) {
              own.add(atom, bonds.vector(arc).harmonic(symmetry).times(1.0 / arcs.length));
            }
          }
        });
    meanMagnitude =
        Parallel.sum(bonds.atomCount(), this::magnitude) / Math.max(1, bonds.atomCount());
  }

  Bonds bonds() {
    return bonds;
  }

  int symmetry() {
    return symmetry;
  }

  double magnitude(int atom) {
    return Math.min(1, own.get(atom).norm());
  }

  double meanMagnitude() {
    return meanMagnitude;
  }

  /** For each atom, ψₙ averaged over it and its neighbours. */
  Points smoothed() {
    var smoothed = new Points(bonds.atomCount());
    Parallel.forEach(
        bonds.atomCount(),
        atom -> {
          int[] arcs = bonds.arcsFrom(atom);
          Point sum = own.get(atom);
          for (int arc : arcs) {
            sum = sum.plus(own.get(bonds.target(arc)));
          }
          smoothed.add(atom, sum.times(1.0 / (arcs.length + 1)));
        });
    return smoothed;
  }

  /** The angle of the rows of atoms that a value of ψₙ stands for, in {@code [0, 360/n)}. */
  double degrees(Point psi) {
    return Atoms.wrap(Math.toDegrees(psi.angle()) / symmetry, 360.0 / symmetry);
  }

  /** The least turn, in degrees, between the lattices that two values of ψₙ stand for. */
  double misorientation(Point psi, Point other) {
    return Math.toDegrees(psi.angleBetween(other)) / symmetry;
  }
}
