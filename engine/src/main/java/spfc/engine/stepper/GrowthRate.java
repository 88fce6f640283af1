package spfc.engine.stepper;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.model.Symbol;

/**
 * How fast a faint wave could grow. An error estimate cannot see such a wave, and a long implicit
 * step would damp it, so that an unstable melt never crystallised.
 */
final class GrowthRate {
  private static final int SAMPLES = 128;

  private final double[] waveNumbers;
  private final double[] mobilities;
  private final double[] kernels;

  /** Samples the waves that fit the box, up to twice the largest well, and the wells themselves. */
  GrowthRate(Equation model, Grid grid) {
    double longest =
        IntStream.range(0, grid.dimension())
            .filter(axis -> grid.points(axis) > 1)
            .mapToDouble(grid::length)
            .max()
            .orElse(1);
    double least = 2 * Math.PI / longest;
    List<Double> wells = model.energy().waveNumbers();
    double span = Math.max(0, 2 * Collections.max(wells) - least);
    waveNumbers =
        DoubleStream.concat(
                IntStream.range(0, SAMPLES).mapToDouble(index -> least + span * index / SAMPLES),
                wells.stream().mapToDouble(well -> Math.max(least, well)))
            .toArray();
    mobilities = DoubleStream.of(waveNumbers).map(model.mobility()::at).toArray();
    kernels =
        DoubleStream.of(waveNumbers)
            .map(new Equation(model.energy(), model.flow())::kernel)
            .toArray();
  }

  /**
   * The largest rate, or 0, if the nonlinearity's derivative were its mean everywhere, at the
   * coldest place and time of the stage. That is exact in a melt, and 0 once about half the box is
   * crystal, whose fronts then keep the steps short.
   */
  double largest(Equation model, Symbol stiffness) {
    double cooling = model.conditions().mostCooling();
    double largest = 0;
    for (int index = 0; index < waveNumbers.length; index++) {
      largest =
          Math.max(
              largest,
              -mobilities[index] * (kernels[index] - cooling + stiffness.at(waveNumbers[index])));
    }
    return model.rateUnder(largest);
  }
}
