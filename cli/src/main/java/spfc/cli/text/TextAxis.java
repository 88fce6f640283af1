package spfc.cli.text;

import java.util.stream.IntStream;
import spfc.cli.support.Units;

/**
 * Evenly spaced points along one axis of a text field.
 *
 * @param first the lowest label or coordinate
 * @param error how far the worst of them is from its place
 */
record TextAxis(int points, double first, double step, double error, Kind kind) {
  /** What the file says of the points. Only coordinates give a length. */
  enum Kind {
    UNLABELLED,
    INDICES,
    COORDINATES
  }

  /** The fraction of a step by which rounding may move a coordinate. */
  private static final double ROUNDING = 0.1;

  /** Lengths that agree to about five digits are taken as equal. */
  private static final double AGREEMENT = 5e-5;

  static TextAxis unlabelled(int points) {
    return new TextAxis(points, 0, 1, 0, Kind.UNLABELLED);
  }

  /**
   * The axis from the first to the last of rising or falling labels. Consecutive whole numbers are
   * taken as indices, and any others as coordinates.
   */
  static TextAxis through(double[] labels) {
    int last = labels.length - 1;
    double step = last == 0 ? 1 : (labels[last] - labels[0]) / last;
    double error =
        IntStream.rangeClosed(0, last)
            .mapToDouble(index -> Math.abs(labels[index] - labels[0] - index * step))
            .max()
            .orElseThrow();
    boolean counts = last == 0 || (Math.abs(step) == 1 && labels[0] == Math.rint(labels[0]));
    return new TextAxis(
        labels.length,
        Math.min(labels[0], labels[last]),
        Math.abs(step),
        error,
        counts ? Kind.INDICES : Kind.COORDINATES);
  }

  /** Describes, for a message, the step between these labels that is furthest from the mean. */
  static String worstStep(double[] labels) {
    double mean = (labels[labels.length - 1] - labels[0]) / (labels.length - 1);
    int worst = 1;
    for (int index = 2; index < labels.length; index++) {
      if (Math.abs(labels[index] - labels[index - 1] - mean)
          > Math.abs(labels[worst] - labels[worst - 1] - mean)) {
        worst = index;
      }
    }
    return "%s follows %s where the mean step is %s"
        .formatted(
            Units.number(labels[worst]), Units.number(labels[worst - 1]), Units.number(mean, 4));
  }

  static char name(int axis) {
    return "xyz".charAt(axis);
  }

  boolean isEven() {
    return error < ROUNDING * step;
  }

  TextAxis asCoordinates() {
    return points == 1 ? this : new TextAxis(points, first, step, error, Kind.COORDINATES);
  }

  TextAxis withoutLast() {
    return new TextAxis(points - 1, first, step, error, kind);
  }

  /** The side of the periodic box, which reaches one step beyond the last point. */
  double length() {
    return points * step;
  }

  /** Whether the coordinates give this side, as nearly as their digits can tell. */
  boolean hasLength(double length) {
    return kind == Kind.COORDINATES
        && Math.abs(length - length()) <= Math.max(4 * error, AGREEMENT * length());
  }
}
