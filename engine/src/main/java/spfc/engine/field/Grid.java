package spfc.engine.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A periodic box in two or three dimensions with collocation points {@code x_i = i·L/N}. Axes are
 * numbered x = 0, y = 1, z = 2. Immutable.
 *
 * <p>A box may be <em>tilted</em>, as by a shear. Its edges are then the columns of an upper
 * triangular matrix, the cell: {@code (Lx, 0, 0)}, {@code (xy, Ly, 0)} and {@code (xz, yz, Lz)}.
 */
public final class Grid {
  /** The most points along one axis; three such axes still fit a {@code long} byte count. */
  public static final int MAX_POINTS = 1 << 19;

  private final int[] points;
  private final double[] length;

  /** The cell's components xy, xz and yz. */
  private final double[] tilt;

  private Grid(int[] points, double[] length, double[] tilt) {
    this.tilt = tilt;
    this.points = points;
    this.length = length;
  }

  /**
   * A grid with the given point counts and side lengths, x first.
   *
   * @throws IllegalArgumentException unless both name the same two or three axes and are in range
   */
  public static Grid of(int[] points, double[] length) {
    if (points.length < 2 || points.length > 3 || length.length != points.length) {
      throw new IllegalArgumentException(
          "a grid needs two or three point counts and as many lengths, not %d and %d"
              .formatted(points.length, length.length));
    }
    for (int axis = 0; axis < points.length; axis++) {
      if (points[axis] < 1 || points[axis] > MAX_POINTS) {
        throw new IllegalArgumentException(
            "points must be between 1 and " + MAX_POINTS + ", not " + points[axis]);
      }
      if (!(length[axis] > 0 && Double.isFinite(length[axis]))) {
        throw new IllegalArgumentException(
            "a length must be positive and finite, not " + length[axis]);
      }
    }
    return new Grid(points.clone(), length.clone(), new double[3]);
  }

  /** A square with the same points and length along x and y. */
  public static Grid square(int points, double length) {
    return of(new int[] {points, points}, new double[] {length, length});
  }

  /** A cube with the same points and length along x, y and z. */
  public static Grid cube(int points, double length) {
    return of(new int[] {points, points, points}, new double[] {length, length, length});
  }

  /** The number of dimensions, two or three. */
  public int dimension() {
    return points.length;
  }

  /** The number of points along an axis. */
  public int points(int axis) {
    return points[axis];
  }

  /**
   * The side of the box along an axis. In a tilted box, this is how far that edge goes along its
   * axis.
   */
  public double length(int axis) {
    return length[axis];
  }

  /** A component of the cell: a side or a tilt. In 2D, zz is 1. */
  public double cell(Component component) {
    int column = component.column();
    return component.isShear()
        ? tilt[component.row() + column - 1]
        : column < length.length ? length[column] : 1;
  }

  /** The box's edge vectors, x first. */
  public List<List<Double>> edges() {
    return IntStream.range(0, dimension())
        .mapToObj(
            edge ->
                IntStream.range(0, dimension())
                    .mapToObj(axis -> axis > edge ? 0 : cell(Component.of(axis, edge)))
                    .toList())
        .toList();
  }

  /** Whether any two edges are not at right angles. */
  public boolean isTilted() {
    return tilt[0] != 0 || tilt[1] != 0 || tilt[2] != 0;
  }

  /**
   * These points in another box.
   *
   * @throws IllegalArgumentException unless its sides are positive and its cell is finite
   */
  public Grid withCell(ToDoubleFunction<Component> cell) {
    var sides = new double[dimension()];
    var tilts = new double[3];
    for (Component component : Component.of(dimension())) {
      double value = cell.applyAsDouble(component);
      if (!component.isShear()) {
        sides[component.row()] = value;
      } else if (Double.isFinite(value)) {
        tilts[component.row() + component.column() - 1] = value == 0 ? 0 : value;
      } else {
        throw new IllegalArgumentException("a tilt must be finite, not " + value);
      }
    }
    return new Grid(points, of(points, sides).length, tilts);
  }

  /** These points in this box after a strain. */
  public Grid strained(Strain strain) {
    return withCell(
        entry -> {
          double value = cell(entry);
          for (int between = entry.row(); between <= entry.column(); between++) {
            value +=
                strain.get(Component.of(entry.row(), between))
                    * cell(Component.of(between, entry.column()));
          }
          return value;
        });
  }

  /** The distance between neighbouring points along an axis. */
  public double spacing(int axis) {
    return length[axis] / points[axis];
  }

  /** The shape of a field as an array in C order: {@code (Ny, Nx)} or {@code (Nz, Ny, Nx)}. */
  public int[] shape() {
    var shape = new int[points.length];
    Arrays.setAll(shape, index -> points[points.length - 1 - index]);
    return shape;
  }

  /** The number of points in the box. */
  public long size() {
    return (long) points[0] * points[1] * (points.length == 3 ? points[2] : 1);
  }

  /** The area or volume of the box. */
  public double volume() {
    return Arrays.stream(length).reduce(1, (product, side) -> product * side);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid grid
        && Arrays.equals(points, grid.points)
        && Arrays.equals(length, grid.length)
        && Arrays.equals(tilt, grid.tilt);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(points) + Arrays.hashCode(length);
  }

  @Override
  public String toString() {
    return Arrays.stream(points).mapToObj(String::valueOf).collect(Collectors.joining("x"))
        + " points on "
        + Arrays.stream(length).mapToObj(String::valueOf).collect(Collectors.joining(" x "))
        + Component.of(dimension()).stream()
            .filter(component -> component.isShear() && cell(component) != 0)
            .map(component -> ", tilt " + component + " = " + cell(component))
            .collect(Collectors.joining());
  }
}
