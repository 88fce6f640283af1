package spfc.engine.statics;

import java.util.Arrays;
import java.util.Optional;

/** The factor L of a symmetric positive definite matrix {@code L·Lᵀ}. */
final class Cholesky {
  private final double[][] rows;

  private Cholesky(double[][] rows) {
    this.rows = rows;
  }

  /**
   * Overwrites the lower triangle of a matrix by its factor. Empty if it is not positive definite.
   */
  static Optional<Cholesky> of(double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = rows[row][column] - dot(rows[row], rows[column], column);
        rows[row][column] = column < row ? rest / rows[column][column] : Math.sqrt(rest);
      }
      if (!(rows[row][row] > 0)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Cholesky(rows));
  }

  /** An estimate from above of the matrix's lowest eigenvalue, by inverse iteration. */
  double lowestEigenvalue(int iterations) {
    var x = new double[rows.length];
    // Irregular values, so that no symmetry hides an eigenvector.
    Arrays.setAll(x, index -> StrictMath.sin(1.0 + index * index));
    double length = Math.sqrt(dot(x, x, x.length));
    for (int iteration = 0; iteration < iterations; iteration++) {
      for (int row = 0; row < x.length; row++) {
        x[row] = (x[row] / length - dot(rows[row], x, row)) / rows[row][row];
      }
      for (int row = x.length - 1; row >= 0; row--) {
        x[row] /= rows[row][row];
        for (int column = 0; column < row; column++) {
          x[column] -= rows[row][column] * x[row];
        }
      }
      length = Math.sqrt(dot(x, x, x.length));
    }
    return 1 / length;
  }

  private static double dot(double[] first, double[] second, int length) {
    double sum = 0;
    for (int index = 0; index < length; index++) {
      sum += first[index] * second[index];
    }
    return sum;
  }
}
