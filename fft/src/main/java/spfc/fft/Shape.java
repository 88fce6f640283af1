package spfc.fft;

import java.util.Arrays;
import spfc.fft.plan.Planner;

/** An array as a stack of matrices; one of fewer dimensions has leading sides of 1. */
record Shape(int depth, int height, int length) {
  private static final double MAX_POINTS = 0x1p56;

  static Shape of(int[] sides) {
    if (sides.length < 1 || sides.length > 3) {
      throw new IllegalArgumentException("a shape has one to three sides, not " + sides.length);
    }
    int[] padded = {1, 1, 1};
    System.arraycopy(sides, 0, padded, 3 - sides.length, sides.length);
    if (Arrays.stream(sides).anyMatch(side -> side < 1 || side > Planner.MAX_LENGTH)
        || (double) padded[0] * padded[1] * padded[2] > MAX_POINTS) {
      throw new IllegalArgumentException(
          "sides must be between 1 and 2^26, with a product of at most 2^56, not "
              + Arrays.toString(sides));
    }
    return padded[1] == 1
        ? new Shape(1, padded[0], padded[2])
        : new Shape(padded[0], padded[1], padded[2]);
  }

  long rows() {
    return (long) depth * height;
  }
}
