package spfc.engine.statics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import spfc.engine.initial.Lattice;

/**
 * A symmetric tilt that fits a periodic box. The boundary lies along a lattice vector, which in the
 * unturned lattice makes half the misorientation with y.
 *
 * @param degrees the misorientation
 * @param period the length of that vector, in lattice constants
 * @param rowSpacing the distance between the rows of atoms that are parallel to it, likewise
 */
public record Tilt(double degrees, double period, double rowSpacing) {
  /** In lattice constants. The cost of a boundary goes as the cube of its period. */
  private static final int LONGEST_PERIOD = 60;

  /** In degrees: within this of the angle asked for, the shortest period wins. */
  private static final double NEAR_ENOUGH = 0.25;

  /** The misorientation at which the two grains are one again. */
  public static double fullTurn(Lattice lattice) {
    return lattice == Lattice.SQUARE ? 90 : 60;
  }

  /** The tilt of a plane lattice that is nearest to an angle. */
  public static Tilt nearest(Lattice lattice, double degrees) {
    boolean square = lattice == Lattice.SQUARE;
    double height = square ? 1 : Math.sqrt(3) / 2;
    List<Tilt> tilts = new ArrayList<>();
    for (int row = 1; row * height <= LONGEST_PERIOD; row++) {
      for (int column = -row; column <= row; column++) {
        double x = column + (square ? 0 : row / 2.0);
        double period = StrictMath.hypot(x, row * height);
        double angle = 2 * StrictMath.toDegrees(StrictMath.atan2(x, row * height));
        if (x > 0 && angle < fullTurn(lattice) - 1e-9 && period <= LONGEST_PERIOD) {
          tilts.add(new Tilt(angle, period, height / period));
        }
      }
    }
    // A multiple of a vector has its angle but for rounding, and is longer.
    return Collections.min(
        tilts,
        Comparator.comparingLong(
                (Tilt tilt) ->
                    Math.round(1e6 * Math.max(NEAR_ENOUGH, Math.abs(tilt.degrees - degrees))))
            .thenComparingDouble(Tilt::period));
  }
}
