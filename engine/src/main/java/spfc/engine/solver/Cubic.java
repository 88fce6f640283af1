package spfc.engine.solver;

/** The slope {@code c0 + c1·α + c2·α² + c3·α³} of a convex functional along a descent direction. */
record Cubic(double c0, double c1, double c2, double c3) {
  private static final int MAX_ITERATIONS = 200;

  /**
   * The one root, by Newton's method. An increasing cubic is concave and then convex, so after one
   * step on the root's side of the inflection the iterates approach it monotonically.
   */
  double root() {
    double alpha = 0;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double value = ((c3 * alpha + c2) * alpha + c1) * alpha + c0;
      double change = value / ((3 * c3 * alpha + 2 * c2) * alpha + c1);
      alpha -= change;
      if (!(Math.abs(change) > 1e-14 * Math.abs(alpha))) {
        break;
      }
    }
    return alpha;
  }
}
