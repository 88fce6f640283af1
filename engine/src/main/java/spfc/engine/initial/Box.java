package spfc.engine.initial;

import java.util.Arrays;
import java.util.List;
import spfc.engine.field.Grid;

/** A grid seen as three-dimensional: a plane is one point thick. */
record Box(Grid grid) {

  int points(int axis) {
    return axis < grid.dimension() ? grid.points(axis) : 1;
  }

  /** The coordinate of grid plane {@code index} as seen from the nearest image of a centre. */
  double offset(int axis, int index, List<Double> centre) {
    if (axis >= grid.dimension()) {
      return 0;
    }
    double offset = index * grid.spacing(axis) - centre.get(axis);
    return offset - grid.length(axis) * Math.rint(offset / grid.length(axis));
  }

  /** The {@link #offset} of every grid plane along an axis. */
  double[] offsets(int axis, List<Double> centre) {
    var offsets = new double[points(axis)];
    Arrays.setAll(offsets, index -> offset(axis, index, centre));
    return offsets;
  }
}
