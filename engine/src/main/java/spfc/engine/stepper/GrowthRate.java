package spfc.engine.stepper;

import java.util.Arrays;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.spectral.Symbol;

/**
 * How fast a faint wave could grow. An error estimate cannot see such a wave, and a long implicit
 * step would damp it, so that an unstable melt never crystallised.
 */
final class GrowthRate {
  private static final int SAMPLES = 128;

  private final double[] waveNumbers = new double[SAMPLES];
  private final double[] mobilities = new double[SAMPLES];
  private final double[] kernels = new double[SAMPLES];

  /** Samples the waves that fit the box, up to twice the crystal's wave number. */
  GrowthRate(Equation model, Grid grid) {
    double longest =
        IntStream.range(0, grid.dimension())
            .filter(axis -> grid.points(axis) > 1)
            .mapToDouble(grid::length)
            .max()
            .orElse(1);
    double least = 2 * Math.PI / longest;
    double span = Math.max(0, 2 * Math.max(1, model.waveNumber()) - least);
    Arrays.setAll(waveNumbers, index -> least + span * index / SAMPLES);
    Arrays.setAll(mobilities, index -> model.mobility().at(waveNumbers[index]));
    Arrays.setAll(kernels, index -> model.kernel(waveNumbers[index]));
  }

  /**
   * The largest rate, or 0, if the nonlinearity's derivative were its mean everywhere. That is
   * exact in a melt, and 0 once about half the box is crystal, whose fronts then keep the steps
   * short.
   */
  double largest(Symbol stiffness) {
    double largest = 0;
    for (int index = 0; index < SAMPLES; index++) {
      largest =
          Math.max(
              largest, -mobilities[index] * (kernels[index] + stiffness.at(waveNumbers[index])));
    }
    return largest;
  }
}
