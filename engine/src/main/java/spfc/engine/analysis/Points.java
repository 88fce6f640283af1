package spfc.engine.analysis;

/** An array of points, all zero at first, without an object for each. */
final class Points {
  private final double[] coordinates;

  Points(int count) {
    coordinates = new double[2 * count];
  }

  Point get(int index) {
    return new Point(coordinates[2 * index], coordinates[2 * index + 1]);
  }

  void add(int index, Point point) {
    coordinates[2 * index] += point.x();
    coordinates[2 * index + 1] += point.y();
  }
}
