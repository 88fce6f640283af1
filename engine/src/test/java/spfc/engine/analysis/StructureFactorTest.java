package spfc.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static spfc.engine.analysis.Patterns.analyse;
import static spfc.engine.analysis.Patterns.wave;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.analysis.StructureFactor.Shell;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;

class StructureFactorTest {
  @Test
  void waveHasAQuarterOfItsSquaredAmplitudeAtEachOfItsTwoModes() {
    Grid grid = Grid.of(new int[] {12, 20, 30}, new double[] {3, 5, 7});
    try (Field field = Field.zeros(grid)) {
      for (int index = 0; index < grid.size(); index++) {
        double cycles = index % 12 * 2 / 12.0 - index / 12 % 20 * 3 / 20.0 + index / 240 * 5 / 30.0;
        field.set(index, 4 + 0.6 * wave(cycles + 0.1));
      }
      try (Analysis analysis = Analysis.of(field, 2)) {
        StructureFactor factor = analysis.structureFactor();
        assertThat(factor.at(2, -3, 5)).isCloseTo(0.09, within(1e-15));
        assertThat(factor.at(-2, 3, -5)).isCloseTo(0.09, within(1e-15));
        assertThat(factor.at(2, 3, 5)).isCloseTo(0, within(1e-25));
        assertThat(factor.at(0, 0, 0)).isZero();
        assertThat(factor.at(14, -3, 5)).isZero();
        double k = 2 * Math.PI * Math.hypot(2 / 3.0, Math.hypot(3 / 5.0, 5 / 7.0));
        assertThat(analysis.waveNumber()).isCloseTo(k, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"12, 20, 30", "9, 15, 25", "1, 8, 5"})
  void shellsOfWhiteNoiseAddUpToItsVariance(int nx, int ny, int nz) {
    Grid grid = Grid.of(new int[] {nx, ny, nz}, new double[] {3, 5, 7});
    try (Field field = Field.zeros(grid)) {
      new Noise(1, 4).addTo(field);
      double mean = 0;
      double meanSquare = 0;
      for (long index = 0; index < grid.size(); index++) {
        mean += field.get(index) / grid.size();
        meanSquare += field.get(index) * field.get(index) / grid.size();
      }
      try (Analysis analysis = Analysis.of(field, 1)) {
        var shells = analysis.structureFactor().radialAverage();
        assertThat(shells.stream().mapToLong(Shell::modes).sum()).isEqualTo(grid.size() - 1);
        assertThat(shells.stream().mapToDouble(shell -> shell.mean() * shell.modes()).sum())
            .isCloseTo(meanSquare - mean * mean, within(1e-13));
      }
    }
  }

  @Test
  void waveNumberIsThatOfTheFundamentalAndNotOfAShell() {
    try (Analysis analysis =
        analyse(
            Grid.square(81, 100),
            (x, y) -> wave(0.13 * x + 0.04 * y) + 0.5 * wave(0.17 * x - 0.09 * y))) {
      assertThat(analysis.waveNumber())
          .isCloseTo(2 * Math.PI * Math.hypot(0.13, 0.04), within(1e-12));
    }
  }

  @Test
  void fieldThatIsNotFiniteIsRefused() {
    for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1e300}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> analyse(Grid.square(9, 9), (x, y) -> x + y == 0 ? bad : 0))
          .withMessageContaining("not finite");
    }
  }
}
