package spfc.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spfc.engine.analysis.Patterns.analyse;
import static spfc.engine.analysis.Patterns.box;
import static spfc.engine.analysis.Patterns.density;
import static spfc.engine.analysis.Patterns.wave;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Seed;

class AtomsTest {
  private static final Grid TRIANGULAR_BOX = box(10, 6 * Math.sqrt(3));

  @Test
  void atomsLieBetweenTheGridPointsToAHundredthOfTheirSpacing() {
    try (Analysis analysis = analyse(box(7, 5), (x, y) -> 3 + wave(x - 0.97) + wave(y - 0.31))) {
      Atoms atoms = analysis.atoms();
      assertThat(atoms.count()).isEqualTo(35);
      for (int atom = 0; atom < atoms.count(); atom++) {
        assertThat(atoms.position(atom, 0) % 1).isCloseTo(0.97, within(0.01));
        assertThat(atoms.position(atom, 0)).isLessThan(7);
        assertThat(atoms.position(atom, 1) % 1).isCloseTo(0.31, within(0.01));
        assertThat(atoms.density(atom)).isCloseTo(5, within(0.01));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6, 8, 40})
  void atomMidwayBetweenFourPointsIsFoundOnce(int pointsPerAtom) {
    double half = 0.5 / pointsPerAtom;
    try (Analysis analysis =
        analyse(Grid.square(5 * pointsPerAtom, 5), (x, y) -> wave(x + half) + wave(y - half))) {
      assertThat(analysis.atoms().count()).isEqualTo(25);
    }
  }

  @ParameterizedTest
  @CsvSource({"SIMPLE_CUBIC, 1, 24", "BCC, 1.4142135623730951, 48"})
  void cubicLatticesHaveTheAtomsOfTheirCells(Lattice lattice, double cyclesPerCell, int count) {
    Grid grid = Grid.of(new int[] {20, 27, 45}, new double[] {2, 3, 4});
    var crystal = new Crystal(lattice, 0.2, 2 * Math.PI * cyclesPerCell);
    List<Double> origin = List.of(0.13, 0.27, 0.41);
    try (Analysis analysis = analyse(grid, (_, _) -> -0.3, new Seed(crystal, origin, 99, 0))) {
      Atoms atoms = analysis.atoms();
      assertThat(atoms.count()).isEqualTo(count);
      assertThat(analysis.microstructure()).isEmpty();
      for (int atom = 0; atom < count; atom++) {
        for (int axis = 0; axis < 3; axis++) {
          assertThat(Math.IEEEremainder(atoms.position(atom, axis) - origin.get(axis), 0.5))
              .isCloseTo(0, within(0.01));
        }
      }
    }
  }

  @Test
  void noiseOnAFineGridAddsNoAtoms() {
    try (Analysis analysis =
        analyse(Grid.square(135, 5), (x, y) -> wave(x) + wave(y), new Noise(1, 1))) {
      assertThat(analysis.atoms().count()).isEqualTo(25);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1, 1e-3})
  void triangularLatticeIsFoundWhicheverWayUpAndHoweverFaint(double amplitude) {
    try (Analysis analysis =
        analyse(TRIANGULAR_BOX, (x, y) -> 0.3 + amplitude * density(Lattice.TRIANGULAR, x, y))) {
      assertThat(analysis.atoms().count()).isEqualTo(120);
      assertThat(analysis.atoms().areMinima()).isEqualTo(amplitude < 0);
      assertThat((analysis.atoms().density(0) - 0.3) / amplitude).isCloseTo(3, within(0.02));
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 0", "7, 7", "9, 4"})
  void stripesHaveAWaveNumberButNoAtoms(int mx, int my) {
    try (Analysis analysis = analyse(box(10, 10), (x, y) -> wave((mx * x + my * y) / 10))) {
      assertThat(analysis.waveNumber()).isPositive();
      assertThat(analysis.atoms().count()).isZero();
    }
  }

  @Test
  void crystalThatHasAllButMeltedHasNoAtoms() {
    try (Analysis analysis =
        analyse(TRIANGULAR_BOX, (x, y) -> -0.3 + 1e-7 * density(Lattice.TRIANGULAR, x, y))) {
      assertThat(analysis.atoms().count()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 45", "0.1, 0, 45", "-7.3, 0, 64", "0.1, 0, 1", "0.1, 0.05, 81"})
  void constantFieldAndWhiteNoiseHaveNothing(double mean, double noise, int points) {
    try (Analysis analysis =
        analyse(Grid.square(points, 30), (_, _) -> mean, new Noise(noise, 1))) {
      Microstructure plane = analysis.microstructure().orElseThrow();
      assertThat(analysis.waveNumber()).isZero();
      assertThat(analysis.atoms().count()).isZero();
      assertThat(plane.grains()).isEmpty();
      assertThat(plane.dislocations()).isEmpty();
      assertThat(List.of(plane.psi4(), plane.psi6(), plane.meanGrainArea(), plane.boundaryLength()))
          .containsOnly(0.0);
    }
  }
}
