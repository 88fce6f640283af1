package spfc.engine.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spfc.engine.initial.Lattice;
import spfc.engine.model.Vector;

/**
 * The nearest neighbours in a cubic lattice of side 1, which is turned and scaled onto an atom's
 * own.
 *
 * @param bonds the shortest first
 * @param second the bond that, with the first, fixes a turn. All pairs of shortest bonds at their
 *     angle are alike.
 */
record NeighbourShell(Lattice lattice, int atomsPerCube, List<Vector> bonds, Vector second) {
  static final List<NeighbourShell> ALL =
      List.of(
          of(Lattice.FCC, 4, 0.5, 0.5, 0),
          of(Lattice.BCC, 2, 0.75, 1, 1.0 / 3),
          of(Lattice.SIMPLE_CUBIC, 1, 1, 1, 0));

  /** The most bonds in any shell. */
  static final int MOST_BONDS = 14;

  /**
   * The rms distance from the ideal places that a fit may have, in lengths of the shortest bond.
   */
  private static final double LARGEST_MISFIT = 0.15;

  /** How an atom's neighbours lie; {@code side} is that of the cube. */
  record Fit(NeighbourShell shell, Quaternion orientation, double side, double misfit) {}

  /** The shell that fits best, if any does. The neighbours come nearest first. */
  static Optional<Fit> bestFit(List<Vector> near) {
    return ALL.stream()
        .flatMap(shell -> shell.fit(near).stream())
        .min(Comparator.comparingDouble(Fit::misfit));
  }

  private Optional<Fit> fit(List<Vector> all) {
    if (all.size() < bonds.size()) {
      return Optional.empty();
    }
    List<Vector> near = all.subList(0, bonds.size());
    double side = length(near) / length(bonds);
    Quaternion turn = firstGuess(near);
    var matches = new Vector[near.size()];
    int taken = 0;
    List<Vector> ideal = bonds.stream().map(turn::apply).toList();
    var torque = new Vector(0, 0, 0);
    double inertia = 0;
    for (int index = 0; index < matches.length; index++) {
      Vector own = near.get(index).times(1 / side);
      int best = 0;
      for (int bond = 1; bond < ideal.size(); bond++) {
        best =
            squaredDistance(ideal.get(bond), own) < squaredDistance(ideal.get(best), own)
                ? bond
                : best;
      }
      if ((taken & 1 << best) != 0) {
        return Optional.empty();
      }
      taken |= 1 << best;
      matches[index] = bonds.get(best);
      torque = torque.plus(ideal.get(best).cross(own));
      inertia += 2 * bonds.get(best).dot(bonds.get(best)) / 3;
    }
    // A cubic shell's inertia is isotropic, so the best small turn is the torque over the inertia.
    turn = Quaternion.about(torque.times(1 / inertia)).after(turn);
    double squares = 0;
    for (int index = 0; index < matches.length; index++) {
      squares += squaredDistance(turn.apply(matches[index]), near.get(index).times(1 / side));
    }
    double misfit = Math.sqrt(Math.max(0, squares) / matches.length) / bonds.getFirst().norm();
    return misfit < LARGEST_MISFIT
        ? Optional.of(new Fit(this, turn, side, misfit))
        : Optional.empty();
  }

  /**
   * Lays the first bond on the nearest neighbour, and turns about that until the second meets one.
   */
  private Quaternion firstGuess(List<Vector> near) {
    Vector first = near.getFirst().unit();
    double cosine = bonds.getFirst().unit().dot(second.unit());
    Vector partner =
        Collections.min(
            near.subList(1, near.size()),
            Comparator.comparingDouble(other -> Math.abs(other.unit().dot(first) - cosine)));
    Quaternion laid = Quaternion.between(bonds.getFirst().unit(), first);
    Vector from = first.cross(laid.apply(second));
    Vector to = first.cross(partner);
    return Quaternion.about(first.times(StrictMath.atan2(from.cross(to).dot(first), from.dot(to))))
        .after(laid);
  }

  /**
   * The lattice's points between two squared distances, with a pair of bonds at the given cosine.
   */
  private static NeighbourShell of(
      Lattice lattice, int atomsPerCube, double least, double most, double cosine) {
    List<Vector> bonds =
        IntStream.range(0, 125)
            .mapToObj(
                code ->
                    new Vector(
                            code % 5 - 2,
                            Math.floorDiv(code, 5) % 5 - 2,
                            Math.floorDiv(code, 25) - 2)
                        .times(0.5))
            .filter(bond -> bond.dot(bond) >= least && bond.dot(bond) <= most)
            .sorted(Comparator.comparingDouble(Vector::norm))
            .toList();
    return new NeighbourShell(
        lattice,
        atomsPerCube,
        bonds,
        bonds.stream()
            .filter(bond -> Math.abs(bond.unit().dot(bonds.getFirst().unit()) - cosine) < 1e-9)
            .findFirst()
            .orElseThrow());
  }

  private static double length(List<Vector> vectors) {
    return vectors.stream().mapToDouble(Vector::norm).sum();
  }

  private static double squaredDistance(Vector one, Vector other) {
    return one.dot(one) - 2 * one.dot(other) + other.dot(other);
  }
}
