package spfc.engine.initial;

import java.util.Arrays;
import java.util.List;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

/** A grid seen as three-dimensional: a plane is one point thick. */
record Box(Grid grid) {
  /** A value for each point of the grid. */
  @FunctionalInterface
  interface Profile {
    double at(int x, int y, int z);
  }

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

  /** Adds a profile to a field, visiting the points in order with x fastest. */
  void add(Field field, Profile profile) {
    long index = 0;
    for (int z = 0; z < points(2); z++) {
      for (int y = 0; y < points(1); y++) {
        for (int x = 0; x < points(0); x++, index++) {
          field.set(index, field.get(index) + profile.at(x, y, z));
        }
      }
    }
  }
}
