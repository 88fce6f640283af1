package spfc.engine.stepper;

import java.util.stream.DoubleStream;
import spfc.engine.field.Strain;

/**
 * How the held stresses change with their strains, while the grid's values stay.
 *
 * @param matrix row by row; empty before it is first measured
 * @param strain the strain at which it was measured
 * @param size the rms of the field then
 * @param step the number of that step
 */
@SuppressWarnings("ArrayRecordComponent")
record Stiffness(double[] matrix, Strain strain, double size, long step) {
  static final Stiffness UNKNOWN = new Stiffness(new double[0], Strain.NONE, 0, 0);

  /** The largest entry in size. */
  double largest() {
    return DoubleStream.of(matrix).map(Math::abs).max().orElse(0);
  }

  /**
   * The strains that would add {@code missing} to the stresses, by Gauss's elimination. A strain
   * whose pivot is not above its entry of {@code least} stays as it is.
   *
   * @param missing is left with the stresses that such strains could not supply
   */
  double[] comply(double[] missing, double[] least) {
    int count = missing.length;
    double[] rows = matrix.clone();
    for (int pivot = 0; pivot < count; pivot++) {
      double stiffness = rows[pivot * (count + 1)];
      for (int row = pivot + 1; row < count && stiffness > least[pivot]; row++) {
        double factor = rows[row * count + pivot] / stiffness;
        missing[row] -= factor * missing[pivot];
        for (int column = pivot; column < count; column++) {
          rows[row * count + column] -= factor * rows[pivot * count + column];
        }
      }
    }
    var strains = new double[count];
    for (int row = count - 1; row >= 0; row--) {
      for (int column = row + 1; column < count; column++) {
        missing[row] -= rows[row * count + column] * strains[column];
      }
      if (rows[row * (count + 1)] > least[row]) {
        strains[row] = missing[row] / rows[row * (count + 1)];
        missing[row] = 0;
      }
    }
    return strains;
  }
}
