package spfc.engine;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The method of Broyden, Fletcher, Goldfarb and Shanno, for the few strains of a box. */
final class StrainSearch {
  private static final double FIRST_STRAIN = 2e-3;

  /** A crystal that is strained by much more at once may yield. */
  private static final double LARGEST_STRAIN = 0.02;

  /** The inverse of the stiffness, once a step has shown a positive one. */
  private double @Nullable [][] compliance;

  private double[] lastStress = {};
  private double[] lastStep = {};

  /** The strains to apply next, given the stresses that the last ones led to. */
  double[] next(double[] stress) {
    if (lastStep.length > 0) {
      learn(combine(stress, -1, lastStress));
    }
    double[] step = compliance == null ? stress : times(compliance, stress);
    double length = Math.sqrt(dot(step, step));
    double allowed =
        compliance != null
            ? Math.min(length, LARGEST_STRAIN)
            : lastStep.length == 0 ? FIRST_STRAIN : LARGEST_STRAIN / 2;
    lastStress = stress;
    lastStep = combine(new double[step.length], -allowed / length, step);
    return lastStep;
  }

  private void learn(double[] change) {
    double work = dot(change, lastStep);
    if (!(work > 0)) {
      return;
    }
    int count = change.length;
    if (compliance == null) {
      compliance = new double[count][count];
      for (int axis = 0; axis < count; axis++) {
        compliance[axis][axis] = work / dot(change, change);
      }
    }
    double[] expected = times(compliance, change);
    double stretch = 1 + dot(change, expected) / work;
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        compliance[row][column] +=
            (stretch * lastStep[row] * lastStep[column]
                    - expected[row] * lastStep[column]
                    - lastStep[row] * expected[column])
                / work;
      }
    }
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Stream.of(matrix).mapToDouble(row -> dot(row, vector)).toArray();
  }

  private static double[] combine(double[] first, double factor, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(at -> first[at] + factor * second[at])
        .toArray();
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(at -> first[at] * second[at]).sum();
  }
}
