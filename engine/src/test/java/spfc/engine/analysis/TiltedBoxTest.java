package spfc.engine.analysis;

import static java.lang.Math.cos;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;

class TiltedBoxTest {
  private static Field field(Grid grid, ToDoubleFunction<Vector> value) {
    var field = Field.zeros(grid);
    int width = grid.points(0);
    int height = grid.points(1);
    for (int index = 0; index < grid.size(); index++) {
      int row = index / width;
      int plane = row / height;
      var upright =
          new Vector(
              index % width * grid.spacing(0),
              row % height * grid.spacing(1),
              plane * grid.spacing(grid.dimension() - 1));
      field.set(index, value.applyAsDouble(Shear.of(grid).position(upright)));
    }
    return field;
  }

  /** A tilt of whole periods leaves the crystal as it was, in a box of another shape. */
  @ParameterizedTest
  @ValueSource(ints = {1, -3, 8, 13})
  void aSquareCrystalIsFoundWhereItIsInAnyBoxThatFitsIt(int periods) {
    Grid grid = Grid.square(135, 16 * Math.PI).strained(new Strain(0, 0, 0, periods / 8.0, 0, 0));
    try (Field field = field(grid, at -> cos(at.x() - 1) + cos(at.y() - 2));
        var analysis = Analysis.of(field, 1)) {
      assertThat(analysis.waveNumber()).isCloseTo(1, within(1e-12));
      assertThat(analysis.atoms().count()).isEqualTo(64);
      for (int atom = 0; atom < 64; atom++) {
        double x = analysis.atoms().position(atom, 0);
        double y = analysis.atoms().position(atom, 1);
        assertThat(Math.IEEEremainder(x - 1, 2 * Math.PI)).isCloseTo(0, within(0.02));
        assertThat(Math.IEEEremainder(y - 2, 2 * Math.PI)).isCloseTo(0, within(0.02));
        assertThat(x - y * periods / 8).isBetween(0.0, 16 * Math.PI);
      }
      Microstructure plane = analysis.microstructure().orElseThrow();
      assertThat(plane.psi4()).isGreaterThan(0.999);
      assertThat(plane.dislocations()).isEmpty();
      assertThat(plane.grains()).hasSize(1);
      assertThat(plane.meanGrainArea()).isCloseTo(grid.volume(), withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, -0.12, 0.2})
  void aCrystalThatIsShearedElasticallyHasOneGrainAndNoDislocation(double strain) {
    Grid grid = Grid.square(81, 16 * Math.PI).strained(new Strain(0, 0, 0, strain, 0, 0));
    try (Field field = field(grid, at -> cos(at.x() - strain * at.y()) + cos(at.y()));
        var analysis = Analysis.of(field, 1)) {
      Microstructure plane = analysis.microstructure().orElseThrow();
      assertThat(analysis.atoms().count()).isEqualTo(64);
      assertThat(plane.grains()).hasSize(1);
      assertThat(plane.dislocations()).isEmpty();
    }
  }

  @Test
  void aCubicCrystalIsOneGrainUnderThreeTilts() {
    Grid grid = Grid.cube(54, 10 * Math.PI).strained(new Strain(0, 0, 0, 0.6, -0.2, 0.8));
    try (Field field = field(grid, at -> cos(at.x()) + cos(at.y()) + cos(at.z()));
        var analysis = Analysis.of(field, 1)) {
      assertThat(analysis.atoms().count()).isEqualTo(125);
      assertThat(analysis.cubicStructure().orElseThrow().orderedFraction()).isEqualTo(1);
      assertThat(analysis.cubicStructure().orElseThrow().grains()).hasSize(1);
    }
  }
}
