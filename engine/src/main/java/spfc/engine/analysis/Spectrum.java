package spfc.engine.analysis;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import spfc.engine.field.Grid;

/** The unnormalised half spectrum of a real field, which holds the modes with {@code kx ≥ 0}. */
record Spectrum(Grid grid, MemorySegment coefficients) {
  /** In units of the dominant wave number: above a crystal's strong harmonics, below most noise. */
  private static final double CUTOFF = 3;

  /** Is shown a stored mode, and how many modes it stands for: itself, or also its conjugate. */
  @FunctionalInterface
  interface Visitor {
    void visit(long index, double waveNumber, int modes);
  }

  static long size(Grid grid) {
    return grid.size() / grid.points(0) * (grid.points(0) / 2 + 1);
  }

  double mean() {
    return coefficients.getAtIndex(JAVA_DOUBLE, 0) / grid.size();
  }

  /** The squared magnitude of a coefficient. */
  double norm(long index) {
    double real = coefficients.getAtIndex(JAVA_DOUBLE, 2 * index);
    double imaginary = coefficients.getAtIndex(JAVA_DOUBLE, 2 * index + 1);
    return real * real + imaginary * imaginary;
  }

  void forEach(Visitor visitor) {
    double[] alongX = squaredWaveNumbers(0);
    double[] alongY = squaredWaveNumbers(1);
    double[] alongZ = grid.dimension() == 3 ? squaredWaveNumbers(2) : new double[] {0};
    long index = 0;
    for (double kz2 : alongZ) {
      for (double ky2 : alongY) {
        for (int x = 0; 2 * x <= alongX.length; x++) {
          int modes = x == 0 || 2 * x == alongX.length ? 1 : 2;
          visitor.visit(index++, Math.sqrt(alongX[x] + ky2 + kz2), modes);
        }
      }
    }
  }

  /** Normalises, and removes the mean and the waves that are much shorter than the crystal's. */
  void keepRipple(double dominant) {
    double normalisation = 1.0 / grid.size();
    forEach(
        (index, waveNumber, _) -> {
          double gain = index == 0 ? 0 : normalisation * lowPass(waveNumber / (CUTOFF * dominant));
          for (long part = 2 * index; part <= 2 * index + 1; part++) {
            coefficients.setAtIndex(
                JAVA_DOUBLE, part, gain * coefficients.getAtIndex(JAVA_DOUBLE, part));
          }
        });
  }

  /** Butterworth's gain {@code 1/(1 + x¹⁶)}: flat below 1, and smooth enough not to ring far. */
  private static double lowPass(double x) {
    double x4 = x * x * x * x;
    return 1 / (1 + x4 * x4 * x4 * x4);
  }

  private double[] squaredWaveNumbers(int axis) {
    var squares = new double[grid.points(axis)];
    Arrays.setAll(
        squares,
        index -> {
          double k = 2 * Math.PI * Math.min(index, squares.length - index) / grid.length(axis);
          return k * k;
        });
    return squares;
  }
}
