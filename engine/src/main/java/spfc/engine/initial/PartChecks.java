package spfc.engine.initial;

import java.util.List;
import spfc.engine.field.Grid;

/** Checks of the parts' parameters, which name the one at fault. */
final class PartChecks {
  private PartChecks() {}

  static void finite(String name, double value) {
    require(Double.isFinite(value), name + " must be finite, not " + value);
  }

  static List<Double> coordinates(String name, List<Double> values) {
    values.forEach(value -> finite(name, value));
    return List.copyOf(values);
  }

  static void fits(String name, int dimension, Grid grid) {
    require(!grid.isTilted(), name + " needs an upright box, and this one is tilted");
    require(
        dimension == grid.dimension(),
        name + " is for " + dimension + " dimensions, but the grid has " + grid.dimension());
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
