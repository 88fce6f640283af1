package spfc.engine.initial;

import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.random.SplitMix;
import spfc.fft.team.Team;

/**
 * Grains that fill the periodic Voronoi cells of random centres, each with a random orientation.
 *
 * @param crystal what the grains are made of
 * @param grains the number of grains
 * @param radius how far a grain reaches from its centre; infinity leaves no melt
 * @param seed decides the centres and orientations
 */
public record Polycrystal(Crystal crystal, int grains, double radius, long seed)
    implements InitialCondition {
  /** The most grains. */
  public static final int MAX_GRAINS = 100_000;

  /** The random numbers of a grain: three for the centre and three for the orientation. */
  private static final int DRAWS_PER_GRAIN = 6;

  /** Checks that the count is in range and the radius positive. */
  public Polycrystal {
    PartChecks.require(
        grains >= 1 && grains <= MAX_GRAINS,
        "grains must be between 1 and " + MAX_GRAINS + ", not " + grains);
    PartChecks.require(radius > 0, "radius must be positive, not " + radius);
  }

  /** The centre and orientation of each grain in a box. */
  public List<Seed> seeds(Grid grid) {
    PartChecks.fits("the lattice", crystal.lattice().dimension(), grid);
    return Team.current().map(grains, grain -> grain(grid, grain));
  }

  @Override
  public void addTo(Field field) {
    Crystallites.of(this).addTo(field);
  }

  private Seed grain(Grid grid, int grain) {
    List<Double> centre =
        IntStream.range(0, grid.dimension())
            .mapToObj(axis -> grid.length(axis) * draw(grain, axis))
            .toList();
    if (grid.dimension() == 2) {
      return new Seed(crystal, centre, radius, 360 * draw(grain, 3));
    }
    // A unit quaternion uniform on the 3-sphere is a uniform rotation (Shoemake).
    double first = Math.sqrt(1 - draw(grain, 3));
    double second = Math.sqrt(draw(grain, 3));
    double alpha = 2 * Math.PI * draw(grain, 4);
    double beta = 2 * Math.PI * draw(grain, 5);
    List<Double> axis =
        List.of(
            first * StrictMath.sin(alpha),
            first * StrictMath.cos(alpha),
            second * StrictMath.sin(beta));
    double angle = 2 * StrictMath.acos(second * StrictMath.cos(beta));
    return new Seed(crystal, centre, radius, StrictMath.toDegrees(angle), axis);
  }

  /** A grain's random number. Its index is negative, so that noise can share the seed. */
  private double draw(int grain, int number) {
    return SplitMix.uniform(seed, -2 - ((long) grain * DRAWS_PER_GRAIN + number));
  }
}
