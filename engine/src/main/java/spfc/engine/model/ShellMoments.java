package spfc.engine.model;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import spfc.engine.model.ReciprocalLattice.Wave;

/**
 * The means over a cell of the powers of {@code S = S₀ + ρ·S₁}, where each term is the sum of a
 * shell's waves. They are polynomials in the ratio ρ.
 */
final class ShellMoments {
  private static final Map<List<?>, ShellMoments> KNOWN = new ConcurrentHashMap<>();

  private final double[] cube = new double[4];
  private final double[] fourth = new double[5];

  private ShellMoments(ReciprocalLattice lattice, Operand operand) {
    List<Double> cell = lattice.cell();
    List<Wave> inner = lattice.waves(0);
    List<Wave> outer = lattice.waves(1);
    // More points than four times the highest index make these sums exact.
    int side = cell.size() == 2 ? 13 : 9;
    int points = Math.powExact(side, cell.size());
    for (int point = 0; point < points; point++) {
      var at = new double[3];
      for (int axis = 0, rest = point; axis < cell.size(); axis++, rest /= side) {
        at[axis] = cell.get(axis) * (rest % side) / side;
      }
      var x = new Vector(at[0], at[1], at[2]);
      add(sum(inner, x, operand), sum(outer, x, operand), 1.0 / points);
    }
  }

  static ShellMoments of(ReciprocalLattice lattice, Operand operand) {
    return KNOWN.computeIfAbsent(
        List.of(lattice, operand), _ -> new ShellMoments(lattice, operand));
  }

  /** The mean of {@code S³}, where D is the identity. */
  double cube(double ratio) {
    return horner(cube, ratio);
  }

  /** The mean of {@code ‖DS‖⁴} at the wave number 1. */
  double fourth(double ratio) {
    return horner(fourth, ratio);
  }

  private void add(Vector p, Vector q, double weight) {
    cube[0] += weight * p.x() * p.x() * p.x();
    cube[1] += weight * 3 * p.x() * p.x() * q.x();
    cube[2] += weight * 3 * p.x() * q.x() * q.x();
    cube[3] += weight * q.x() * q.x() * q.x();
    double[] square = {p.dot(p), 2 * p.dot(q), q.dot(q)};
    for (int first = 0; first < square.length; first++) {
      for (int second = 0; second < square.length; second++) {
        fourth[first + second] += weight * square[first] * square[second];
      }
    }
  }

  /** D applied to the sum of a shell's waves. If D is the identity, only x is used. */
  private static Vector sum(List<Wave> waves, Vector x, Operand operand) {
    var sum = new Vector(0, 0, 0);
    for (Wave wave : waves) {
      sum = sum.plus(operand.onCosine(wave.k(), wave.k().dot(x) + wave.phase()));
    }
    return sum;
  }

  /**
   * Evaluates a polynomial. Round-off in it counts as 0, or it would decide an amplitude's sign.
   */
  private static double horner(double[] coefficients, double x) {
    double sum = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      sum = sum * x + (Math.abs(coefficients[power]) < 1e-9 ? 0 : coefficients[power]);
    }
    return sum;
  }
}
