package spfc.engine.analysis;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import spfc.engine.field.Grid;
import spfc.engine.slab.Row;
import spfc.engine.slab.Slab;

/** The unnormalised half spectrum of a real field, which holds the modes with {@code kx ≥ 0}. */
final class Spectrum {
  private final Grid grid;
  private final MemorySegment coefficients;
  private final double[][] squares = new double[3][];

  Spectrum(Grid grid, MemorySegment coefficients) {
    this.grid = grid;
    this.coefficients = coefficients;
    Arrays.setAll(squares, this::squaredWaveNumbers);
  }

  static long size(Grid grid) {
    return grid.size() / grid.points(0) * (grid.points(0) / 2 + 1);
  }

  Grid grid() {
    return grid;
  }

  double mean() {
    return coefficients.getAtIndex(JAVA_DOUBLE, 0) / grid.size();
  }

  /** The modes along x, as pairs of a real and an imaginary part. */
  Slab rows() {
    return new Slab(2 * (grid.points(0) / 2 + 1), grid.points(1), coefficients);
  }

  /** {@code |k|} of a mode in a row. */
  double waveNumber(Row row, int x) {
    return Math.sqrt(squares[0][x] + squares[1][row.y()] + squares[2][row.z()]);
  }

  /** How many modes a stored one stands for: itself, or also its conjugate. */
  int multiplicity(int x) {
    return x == 0 || 2 * x == grid.points(0) ? 1 : 2;
  }

  /** Normalises, removes the mean, and multiplies by a gain that depends on {@code |k|}. */
  void filter(DoubleUnaryOperator gain) {
    double normalisation = 1.0 / grid.size();
    rows()
        .update(
            row -> {
              double[] values = row.values();
              for (int x = 0; x < values.length / 2; x++) {
                double k = waveNumber(row, x);
                double factor = k == 0 ? 0 : normalisation * gain.applyAsDouble(k);
                values[2 * x] *= factor;
                values[2 * x + 1] *= factor;
              }
            });
  }

  private double[] squaredWaveNumbers(int axis) {
    if (axis == grid.dimension()) {
      return new double[] {0};
    }
    var along = new double[grid.points(axis)];
    Arrays.setAll(
        along,
        index -> {
          double k = 2 * Math.PI * Math.min(index, along.length - index) / grid.length(axis);
          return k * k;
        });
    return along;
  }
}
