package spfc.engine.initial;

import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.model.Vector;
import spfc.engine.slab.Slab;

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
    PartChecks.dimension("the seed", at.size(), field.grid());
    var box = new Box(field.grid());
    double[] alongX = box.offsets(0, at);
    double[] alongY = box.offsets(1, at);
    double[] alongZ = box.offsets(2, at);
    // The row is in two runs, which belong to different images of the centre.
    int turn =
        IntStream.range(1, alongX.length)
            .filter(x -> alongX[x] < alongX[x - 1])
            .findFirst()
            .orElse(alongX.length);
    var profile = new SeedProfile(this, field.grid().spacing(0), alongX.length);
    Slab.of(field)
        .update(
            row -> {
              profile.add(
                  row.values(), 0, turn, new Vector(alongX[0], alongY[row.y()], alongZ[row.z()]));
              if (turn < alongX.length) {
                profile.add(
                    row.values(),
                    turn,
                    alongX.length,
                    new Vector(alongX[turn], alongY[row.y()], alongZ[row.z()]));
              }
            });
  }

  /** The turned wave vectors. */
  List<Vector> waves() {
    return crystal.lattice().reciprocal().modes().stream()
        .map(mode -> mode.rotated(direction(axis), orientation).times(crystal.waveNumber()))
        .toList();
  }

  private static Vector direction(List<Double> axis) {
    return new Vector(axis.get(0), axis.get(1), axis.get(2));
  }
}
