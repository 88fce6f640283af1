package spfc.engine.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.slab.Slab;

/**
 * A function of the place in the first box, at rest or moving through it. Under strain it is
 * carried along with the grid.
 *
 * @param velocity x first, or empty at rest. Between grid points a moving pattern is the Fourier
 *     series through its values.
 */
public record SpacePattern(Source source, List<Double> velocity) {
  /** Where a pattern's values at time 0 come from. */
  public interface Source {
    /** What tells this from any other pattern. A checkpoint records it. */
    String name();

    /** Writes the values to a field of zeros. */
    void fill(Field field);
  }

  /** A function that several threads call at once. In 2D, z is 0. */
  @FunctionalInterface
  public interface Values {
    /** The value at a point, whose coordinates are {@code i·L/N} also in a tilted box. */
    double at(double x, double y, double z);
  }

  private record Sampled(String name, Values values) implements Source {
    @Override
    public void fill(Field field) {
      Grid grid = field.grid();
      Slab.of(field)
          .update(
              row -> {
                double y = row.y() * grid.spacing(1);
                double z = grid.dimension() == 3 ? row.z() * grid.spacing(2) : 0;
                Arrays.setAll(row.values(), x -> values.at(x * grid.spacing(0), y, z));
              });
    }
  }

  /** Checks that the velocity is finite. */
  public SpacePattern {
    velocity.forEach(part -> RangeChecks.finite("a velocity", part));
    velocity = velocity.stream().allMatch(part -> part == 0) ? List.of() : List.copyOf(velocity);
  }

  /** A pattern at rest, with a name that tells it from any other. */
  public static SpacePattern of(String name, Values values) {
    return new SpacePattern(new Sampled(name, values), List.of());
  }

  /** This pattern with a velocity, which has a component for each axis. */
  public SpacePattern moving(double... velocity) {
    return new SpacePattern(source, DoubleStream.of(velocity).boxed().toList());
  }

  /** Whether it has a velocity. */
  public boolean moves() {
    return !velocity.isEmpty();
  }

  /** How far it has moved along an axis, as a share of the first box's side, from 0 to 1. */
  public double shift(Grid first, int axis, double time) {
    double sides = moves() ? velocity.get(axis) * time / first.length(axis) : 0;
    return sides - Math.floor(sides);
  }

  /** The name and any velocity, on one line. */
  @Override
  public String toString() {
    return source.name().strip().replaceAll("\\s+", " ")
        + (moves() ? ", moving at " + velocity : "");
  }
}
