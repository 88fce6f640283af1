package spfc.engine.statics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.engine.Relaxation.Box;
import spfc.engine.problem.Thermodynamics;

/** The derivatives of a crystal's stress by strain, with the field relaxed. */
public record ElasticConstants(double c11, double c12, double c44) {
  /** The strain for the finite differences, as a share of the elastic range. */
  private static final double STRAIN_SHARE = 5e-4;

  /**
   * A strained cell is still the crystal if its energy density moves by less than this share of the
   * concave term.
   */
  private static final double SAME_ENERGY = 1e-3;

  /** The constants, unless a strained cell does not come to rest, or turns into another pattern. */
  static Optional<ElasticConstants> of(Cell cell, int resolution) {
    double strain = STRAIN_SHARE * cell.material().equation().elasticRange();
    // Close to its limit of stability, a crystal bears only a far smaller strain.
    return byDifferences(cell, resolution, strain)
        .or(() -> byDifferences(cell, resolution, strain / 30));
  }

  private static Optional<ElasticConstants> byDifferences(
      Cell cell, int resolution, double strain) {
    List<Cell> stretched = List.of(cell.strained(strain), cell.strained(-strain));
    Thermodynamics longer = stretched.getFirst().state();
    Thermodynamics shorter = stretched.getLast().state();
    double c11 = (longer.stress(0, 0) - shorter.stress(0, 0)) / (2 * strain);
    double c12 = (longer.stress(1, 1) - shorter.stress(1, 1)) / (2 * strain);

    // A box cannot shear, but one whose sides are other lattice vectors can be strained along them:
    // (1, 1) and (−1, 1) in a square cell, (2, √3) and (−3, 2√3) in a hexagonal one.
    double a = cell.grid().length(0);
    boolean hexagonal = cell.grid().length(1) > 1.5 * a;
    double angle = hexagonal ? StrictMath.atan2(Math.sqrt(3), 2) : Math.PI / 4;
    double[] sides = {a * Math.sqrt(hexagonal ? 7 : 2), a * Math.sqrt(hexagonal ? 21 : 2), a};
    Cell turned =
        Cell.turned(
            cell.material(),
            Arrays.copyOf(sides, cell.grid().dimension()),
            cell.waveNumber(),
            -StrictMath.toDegrees(angle),
            resolution - (hexagonal ? 1 : 0),
            Box.FIXED);
    List<Cell> sheared =
        List.of(turned.strained(strain, -strain), turned.strained(-strain, strain));
    double response =
        (difference(sheared.getFirst()) - difference(sheared.getLast())) / (4 * strain);
    double allowed =
        SAME_ENERGY * cell.material().energy().concavity() * Math.pow(cell.amplitude(), 2)
            + 4 * Math.abs(c11) * strain * strain;
    if (Stream.concat(stretched.stream(), sheared.stream())
        .anyMatch(
            other ->
                !other.isConverged()
                    || Math.abs(other.state().energyDensity() - cell.state().energyDensity())
                        > allowed)) {
      return Optional.empty();
    }
    // The response is (c11 − c12)·cos²2θ + 2·c44·sin²2θ.
    double sine = StrictMath.sin(2 * angle);
    return Optional.of(
        new ElasticConstants(
            c11, c12, (response - (c11 - c12) * (1 - sine * sine)) / (2 * sine * sine)));
  }

  /** Born's conditions: every small strain costs energy. */
  public boolean areStable(int dimension) {
    return c11 > c12 && c44 > 0 && c11 + (dimension - 1) * c12 > 0;
  }

  private static double difference(Cell cell) {
    return cell.state().stress(0, 0) - cell.state().stress(1, 1);
  }
}
