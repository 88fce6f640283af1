package spfc.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spfc.engine.analysis.Patterns.analyse;
import static spfc.engine.analysis.Patterns.box;
import static spfc.engine.analysis.Patterns.density;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Grid;
import spfc.engine.initial.Lattice;

class HoneycombTest {
  private static final double ROOT_3 = Math.sqrt(3);

  /** Holes one apart, whose rows lie at an angle. The second shell sharpens the maxima. */
  private static double honeycomb(double second, double angle, double x, double y) {
    return second * density(Lattice.TRIANGULAR, angle + Math.PI / 2, ROOT_3 * x, ROOT_3 * y)
        - density(Lattice.TRIANGULAR, angle, x, y);
  }

  /** The box has 120 cells, each with one hole and two maxima. */
  @ParameterizedTest
  @CsvSource({
    "0, 120, true",
    "0.1, 120, true",
    "0.3, 240, false",
    "0.6, 240, false",
    "1.2, 240, false"
  })
  void aHoneycombIsOneGrainOfThatName(double second, int atoms, boolean holes) {
    try (Analysis analysis = analyse(box(10, 6 * ROOT_3), (x, y) -> honeycomb(second, 0, x, y))) {
      Microstructure plane = analysis.microstructure().orElseThrow();
      assertThat(plane.lattice()).isEqualTo(Lattice.HONEYCOMB);
      assertThat(analysis.atoms().areMinima()).isEqualTo(holes);
      assertThat(analysis.atoms().count()).isEqualTo(atoms);
      assertThat(plane.grains()).extracting(Grain::atoms).containsExactly(atoms);
      assertThat(plane.meanGrainArea()).isCloseTo(60 * ROOT_3, within(1e-6));
      assertThat(Math.IEEEremainder(plane.orientation(atoms - 1), 60)).isCloseTo(0, within(1.0));
      assertThat(plane.dislocations()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void aTurnedDiscIsAGrainWhoseDislocationsJoinTwoHoles(double second) {
    Grid grid = box(20, 12 * ROOT_3);
    Microstructure plane =
        Patterns.microstructure(
            grid,
            (x, y) ->
                honeycomb(second, Math.hypot(x - 10, y - 10) < 6 ? Math.toRadians(15) : 0, x, y));

    assertThat(plane.lattice()).isEqualTo(Lattice.HONEYCOMB);
    assertThat(plane.grains()).hasSize(2);
    assertThat(plane.grains().getLast().orientation()).isCloseTo(15, within(1.0));
    assertThat(plane.grains().getLast().area()).isCloseTo(36 * Math.PI, within(15.0));
    assertThat(plane.dislocations())
        .isNotEmpty()
        .anySatisfy(
            core ->
                assertThat(Math.hypot(core.burgersX(), core.burgersY()))
                    .isCloseTo(1, within(0.05)));
  }
}
