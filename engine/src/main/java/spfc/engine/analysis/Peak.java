package spfc.engine.analysis;

/**
 * A local maximum of a field whose mean has been taken away.
 *
 * @param z 0 in two dimensions
 */
record Peak(double x, double y, double z, double height, Shape shape) {
  /** How the field falls away from a peak. */
  enum Shape {
    /** Hardly at all in some direction, as on the crest of a stripe. */
    RIDGE,
    /** In all directions, but a ridge joins it to a neighbour. */
    JOINED,
    /** Far down on every side, as around an atom of a crystal. */
    ISOLATED
  }

  double position(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
