package spfc.cli.text;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;

/**
 * What the user has said of a field, x first. Either list is empty if it was not given.
 *
 * @param lengths the sides of the box, or one side for all axes
 */
public record Expected(List<Long> points, List<Double> lengths) {
  /** The points and the sides of a grid. */
  public static Expected of(Grid grid) {
    List<Integer> axes = IntStream.range(0, grid.dimension()).boxed().toList();
    return new Expected(
        axes.stream().map(axis -> (long) grid.points(axis)).toList(),
        axes.stream().map(grid::length).toList());
  }

  boolean hasGrid() {
    return !points.isEmpty();
  }

  boolean isGrid(long width, long height) {
    return points.equals(List.of(width, height));
  }

  boolean hasThreeAxes() {
    return lengths.size() == 3;
  }

  /** The side along an axis, or NaN if there is none. */
  double length(int axis) {
    return lengths.isEmpty() ? Double.NaN : lengths.get(axis % lengths.size());
  }

  /** The spacing along x over that along y for these counts of points, or NaN without a box. */
  double spacingRatio(long width, long height) {
    return (length(0) / (double) width) / (length(1) / (double) height);
  }

  /** Says that a file has other counts of points than it should, each given x first. */
  public static String misfit(Path path, List<Long> found, List<Long> needed, String advice) {
    return "%s has shape %s, but the grid needs %s, which is %s; %s"
        .formatted(
            path,
            describe(found),
            describe(needed),
            needed.size() == 2 ? "(Ny, Nx)" : "(Nz, Ny, Nx)",
            advice);
  }

  /** The shape of these counts of points, as NumPy prints it. */
  public static String describe(List<Long> points) {
    return points.reversed().stream()
        .map(String::valueOf)
        .collect(Collectors.joining(", ", "(", points.size() == 1 ? ",)" : ")"));
  }
}
