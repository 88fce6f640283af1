package spfc.engine.analysis;

import static java.lang.Math.cos;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.SpacePattern;
import spfc.engine.problem.Stage;

/** A square crystal of {@code spfc}, whose amplitude goes with the root of the undercooling. */
class GradientTest {
  private static final double SIDE = 2 * Math.PI;
  private static final Grid GRID = Grid.of(new int[] {240, 48}, new double[] {30 * SIDE, 6 * SIDE});

  /** By thirds of the box: cold, barely cold enough, and hot. */
  private static int third(double x) {
    return Math.floorMod((int) Math.floor((x + SIDE / 2) / (10 * SIDE)), 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10, 20})
  void aWeakCrystalCountsWhereItIsWarmButNotWhereItIsHot(double time) {
    var undercooling =
        SpacePattern.of("thirds", (x, _, _) -> new double[] {0.4, 0.04, -0.2}[third(x)])
            .moving(SIDE, 0);
    Problem problem =
        Problem.of(Model.SPFC, 0, GRID)
            .flow(Flow.conserved().withUndercooling(undercooling))
            .stage(Stage.fixed(30, 1))
            .build();
    try (Field field = Field.zeros(GRID)) {
      SpacePattern.of(
              "crystal",
              (x, y, _) -> (third(x - SIDE * time) == 0 ? 0.56 : 0.16) * (cos(x) + cos(y)))
          .source()
          .fill(field);
      try (var analysis = Analysis.of(field, Optional.of(problem), time, 5, 1)) {
        var counts = new int[3];
        for (int atom = 0; atom < analysis.atoms().count(); atom++) {
          double x = analysis.atoms().position(atom, 0) - SIDE * time;
          counts[third(x)]++;
          if (Math.abs(Math.IEEEremainder(x - 15 * SIDE, 30 * SIDE)) < SIDE / 2) {
            assertThat(analysis.atoms().density(atom)).isCloseTo(0.32, within(0.02));
          }
        }
        assertThat(counts).containsExactly(60, 60, 0);
      }
    }
  }
}
