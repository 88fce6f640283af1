package spfc.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spfc.engine.analysis.Neighbours.Neighbour;
import spfc.engine.analysis.Peak.Shape;
import spfc.engine.model.Vector;

/**
 * Atoms with three neighbours each. The holes between them form a triangular lattice, which has the
 * honeycomb's grains and dislocations.
 */
final class Honeycomb {
  /** The range of a bond, in bond lengths: midway to the second neighbours, which are at √3. */
  private static final double RANGE = 1.37;

  /** Three bonds at 120° sum to zero; this is the share of a bond by which they may fail to. */
  private static final double TOLERANCE = 0.3;

  private final double bondLength;
  private final Atoms holes;
  private final int[] holeBeside;

  private Honeycomb(Atoms atoms, double bondLength) {
    this.bondLength = bondLength;
    Bonds bonds = Bonds.of(atoms, RANGE * bondLength);
    var faces = new Faces(bonds);
    var centres = new Peak[faces.count()];
    Parallel.forEach(
        centres.length,
        face -> {
          Vector centre = Atoms.wrap(faces.centre(atoms, face), atoms.grid());
          centres[face] = new Peak(centre.x(), centre.y(), 0, 0, Shape.ISOLATED);
        });
    holes = new Atoms(atoms.grid(), Arrays.asList(centres), 0, !atoms.areMinima());
    holeBeside =
        Parallel.map(
            atoms.count(),
            atom ->
                Arrays.stream(bonds.arcsFrom(atom))
                    .map(faces::leftOf)
                    .filter(face -> face != Faces.MELT)
                    .findFirst()
                    .orElse(Segmentation.NONE));
  }

  /** The honeycomb, if most of a plane's atoms have its three bonds. */
  static Optional<Honeycomb> of(Atoms atoms, double wavelength) {
    var neighbours =
        new Neighbours(
            atoms.grid(), atoms.count(), atoms::position, Regularity.NEIGHBOURHOOD * wavelength);
    var lengths = new double[atoms.count()];
    Parallel.forEach(lengths.length, atom -> lengths[atom] = bondLength(neighbours.of(atom)));
    int threefold = Parallel.select(lengths.length, atom -> lengths[atom] > 0).length;
    return 2 * threefold > lengths.length
        ? Optional.of(
            new Honeycomb(atoms, Parallel.sum(lengths.length, atom -> lengths[atom]) / threefold))
        : Optional.empty();
  }

  /** The mean length of an atom's shortest bonds if they are three at 120°, and otherwise 0. */
  static double bondLength(List<Neighbour> near) {
    double shortest = Double.POSITIVE_INFINITY;
    for (Neighbour other : near) {
      shortest = Math.min(shortest, new Point(other.dx(), other.dy()).norm());
    }
    int bonds = 0;
    double total = 0;
    double x = 0;
    double y = 0;
    for (Neighbour other : near) {
      double length = new Point(other.dx(), other.dy()).norm();
      if (length < RANGE * shortest) {
        bonds++;
        total += length;
        x += other.dx();
        y += other.dy();
      }
    }
    return bonds == 3 && new Point(x, y).norm() < TOLERANCE * shortest ? total / 3 : 0;
  }

  /** The centres of the rings of bonds. */
  Atoms holes() {
    return holes;
  }

  /** The distance between two rows of holes. */
  double wavelength() {
    return 1.5 * bondLength;
  }

  /** For each atom, one of the holes that it borders, or {@link Segmentation#NONE}. */
  int[] holeBeside() {
    return holeBeside;
  }
}
