package spfc.cli.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.directory.SeriesRow;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class StressCurveTest {
  /** The curve of a ramp from t = 100 to 200, before which the stress changes at a given rate. */
  private static StressCurve curve(
      double target, int rows, double drift, DoubleUnaryOperator stress) {
    Problem problem =
        Problem.of(Model.PFC, 0.25, Grid.square(9, 9))
            .stage(Stage.fixed(100, 1))
            .stage(Stage.fixed(200, 1), Drive.NONE.withStrain(Component.XX, target))
            .build();
    var series = new ArrayList<SeriesRow>();
    for (int row = 0; row <= 2 * rows; row++) {
      double time = 100.0 * row / rows;
      double strain = target * Math.max(0, time - 100) / 100;
      var cells =
          Map.of(
              "strain_xx",
              strain,
              "stress_xx",
              stress.applyAsDouble(strain) + drift * (time - 100));
      series.add(new SeriesRow(row, time, 1, 0, 0, 0, row, cells));
    }
    return StressCurve.of(problem, series).orElseThrow();
  }

  /** A parabola of the slope 2 to its top of 0.04 at 0.04, and then a fall to 0.02. */
  private static double yielding(double strain) {
    double size = Math.abs(strain);
    return Math.signum(strain)
        * (size < 0.04
            ? 2 * size - 25 * size * size
            : 0.02 + 0.02 * Math.exp(-200 * (size - 0.04)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aCurveThatYieldsHasAllThreeFigures(int sense) {
    StressCurve curve = curve(0.2 * sense, 200, 0, StressCurveTest::yielding);
    assertThat(curve.modulus().value()).isCloseTo(2, within(1e-9));
    assertThat(curve.strain(curve.peak().orElseThrow())).isCloseTo(0.04 * sense, within(1e-12));
    assertThat(curve.flowStress().value()).isCloseTo(0.02 * sense, within(1e-8));
  }

  @Test
  void aFigureIsLeftOutWhereItsPremiseFails() {
    StressCurve elastic = curve(0.04, 200, 0, StressCurveTest::yielding);
    assertThat(elastic.peak()).isEmpty();
    assertThat(elastic.flowStress().absence()).contains("does not flow");
    assertThat(curve(0.2, 20, 0, StressCurveTest::yielding).modulus().absence())
        .contains("too few rows");
    assertThat(curve(0.01, 200, 1e-4, strain -> 2 * strain).modulus().absence())
        .contains("still relaxing");
    assertThat(curve(0.01, 200, 0, strain -> 0).modulus().value()).isNaN();
    assertThat(curve(0.2, 400, 0, strain -> yielding(strain) + strain / 3).flowStress().absence())
        .contains("steady");
  }

  @Test
  void aYieldCountsEvenIfTheStressLaterClimbsHigher() {
    StressCurve curve = curve(0.2, 200, 0, strain -> yielding(strain) + Math.max(0, strain - 0.1));
    assertThat(curve.strain(curve.peak().orElseThrow())).isCloseTo(0.04, within(1e-12));
    assertThat(curve.modulus().value()).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void noiseMakesNoPeakAndHidesNoModulus(int seed) {
    var random = new Random(seed);
    for (double size : new double[] {1e-4, 1e-31}) {
      StressCurve melt = curve(0.1, 400, 0, _ -> size * random.nextGaussian());
      assertThat(melt.peak()).isEmpty();
      assertThat(melt.absenceOfPeak()).contains("no load");
      assertThat(melt.modulus().absence()).contains("does not rise");
    }
    StressCurve warm = curve(0.01, 2000, 0, strain -> 2 * strain + 1e-4 * random.nextGaussian());
    assertThat(warm.modulus().value()).isCloseTo(2, within(0.05));
    assertThat(warm.peak()).isEmpty();
  }
}
