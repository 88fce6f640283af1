package spfc.engine.solver;

/**
 * The slope {@code c0 + c1·α + c2·α² + c3·α³} of a quartic functional along a descent direction.
 */
record Cubic(double c0, double c1, double c2, double c3) {
  private static final int MAX_ITERATIONS = 200;

  /**
   * The least positive root, which is the nearest minimum, by Newton's method. Where the cubic is
   * concave its iterates rise to a root, and where it is convex they fall to one.
   */
  double root() {
    double alpha = start();
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double change = at(alpha) / ((3 * c3 * alpha + 2 * c2) * alpha + c1);
      alpha -= change;
      if (!(Math.abs(change) > 1e-14 * Math.abs(alpha))) {
        break;
      }
    }
    return alpha;
  }

  /**
   * The first iterate of Newton's method: 0, or a point beyond the root if the cubic has a local
   * minimum before its first positive root.
   */
  private double start() {
    double discriminant = c2 * c2 - 3 * c1 * c3;
    if (!(discriminant > 0)) {
      return 0;
    }
    double crest = (-c2 - Math.sqrt(discriminant)) / (3 * c3);
    double trough = (-c2 + Math.sqrt(discriminant)) / (3 * c3);
    if (trough < 0 || (crest > 0 && at(crest) >= 0)) {
      return 0;
    }
    return trough + StrictMath.cbrt(-at(trough) / c3);
  }

  private double at(double alpha) {
    return ((c3 * alpha + c2) * alpha + c1) * alpha + c0;
  }
}
