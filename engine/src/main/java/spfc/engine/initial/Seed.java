package spfc.engine.initial;

import java.util.List;
import spfc.engine.field.Field;
import spfc.engine.model.ReciprocalLattice.Wave;
import spfc.engine.model.Vector;

/**
 * A disc or ball of crystal with an atom at its centre. It fades out over one wavelength, and
 * reaches across the box's edges.
 *
 * @param crystal what the seed is made of
 * @param at the centre, x first
 * @param radius where the crystal has half its amplitude; infinity fills the box
 * @param orientation the anticlockwise turn about the axis, in degrees
 * @param axis the axis of the turn, in three coordinates; {@link #Z_AXIS} in 2D
 */
public record Seed(
    Crystal crystal, List<Double> at, double radius, double orientation, List<Double> axis)
    implements InitialCondition {
  /** The axis of turns in the x–y plane. */
  public static final List<Double> Z_AXIS = List.of(0.0, 0.0, 1.0);

  /** Checks the ranges, and that the centre and the axis fit the lattice's dimension. */
  public Seed {
    int dimension = crystal.lattice().dimension();
    at = PartChecks.coordinates("at", at);
    axis = PartChecks.coordinates("axis", axis);
    PartChecks.require(at.size() == dimension, "at must have " + dimension + " coordinates");
    PartChecks.require(radius > 0, "radius must be positive, not " + radius);
    PartChecks.finite("orientation", orientation);
    PartChecks.require(axis.size() == 3, "axis must have 3 coordinates");
    double norm = direction(axis).norm();
    PartChecks.require(norm > 0 && Double.isFinite(norm), "axis must be a direction, not " + axis);
    PartChecks.require(dimension == 3 || axis.equals(Z_AXIS), "in 2D the axis is " + Z_AXIS);
  }

  /** A seed turned about z. */
  public Seed(Crystal crystal, List<Double> at, double radius, double orientation) {
    this(crystal, at, radius, orientation, Z_AXIS);
  }

  /** Three wavelengths, which is enough to grow into a melt that is not too near melting. */
  public static double defaultRadius(Crystal crystal) {
    return 3 * crystal.wavelength();
  }

  @Override
  public void addTo(Field field) {
    Crystallites.of(this).addTo(field);
  }

  /** The turned waves of a shell. */
  List<Wave> waves(int shell) {
    return crystal
        .lattice()
        .reciprocal()
        .waves(shell, crystal.waveNumber(), direction(axis), orientation);
  }

  private static Vector direction(List<Double> axis) {
    return new Vector(axis.get(0), axis.get(1), axis.get(2));
  }
}
