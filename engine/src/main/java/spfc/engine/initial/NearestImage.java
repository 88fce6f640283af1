package spfc.engine.initial;

import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.engine.model.Vector;

/** Grid points as seen from the nearest periodic image of a centre. In 2D, z is 0. */
record NearestImage(Grid grid, List<Double> centre) {
  /** The offset from the centre of the points with the given index along an axis. */
  private double offset(int axis, int index) {
    if (axis >= grid.dimension()) {
      return 0;
    }
    double offset = index * grid.spacing(axis) - centre.get(axis);
    return offset - grid.length(axis) * Math.rint(offset / grid.length(axis));
  }

  /** The {@link #offset} for every index along an axis. */
  double[] offsets(int axis) {
    return IntStream.range(0, grid.points(axis))
        .mapToDouble(index -> offset(axis, index))
        .toArray();
  }

  /** The offset of a grid point from the centre. */
  Vector toPoint(int x, int y, int z) {
    return new Vector(offset(0, x), offset(1, y), offset(2, z));
  }
}
