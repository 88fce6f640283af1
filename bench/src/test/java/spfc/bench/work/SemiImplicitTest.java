package spfc.bench.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class SemiImplicitTest {
  /** At k = 1 the kernel is −ε, so each step divides a faint wave by {@code 1 − ε·dt}. */
  @Test
  void aFaintWaveGrowsByTheSchemesOwnFactor() {
    Grid grid = Grid.square(9, 2 * Math.PI);
    try (var field = Field.zeros(grid)) {
      LongStream.range(0, grid.size())
          .forEach(index -> field.set(index, 1e-9 * Math.cos(index % 9 * grid.spacing(0))));

      SemiImplicit.run(
          Problem.of(Model.SPFC, 0.5, grid).stage(Stage.fixed(1, 1)).build(), field, 0.2, 10, 1);

      assertThat(field.get(0)).isCloseTo(1e-9 / Math.pow(0.9, 10), withinPercentage(1e-8));
    }
  }
}
