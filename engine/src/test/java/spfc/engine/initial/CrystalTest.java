package spfc.engine.initial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import spfc.engine.problem.Model;

/** The default crystals, against one-mode energies worked out on paper. */
class CrystalTest {
  @Test
  void squareCrystalTendsToItsSmallEpsilonLimit() {
    Crystal crystal = Crystal.of(Lattice.SQUARE, Model.SPFC, 1e-5, 0);
    assertThat(Math.pow(crystal.amplitude(), 2) / (4e-5 / 5)).isCloseTo(1, within(1e-4));
    assertThat(crystal.waveNumber()).isCloseTo(1, within(1e-5));
  }

  /** With r = ε − (1−k²)², the density is −3rB²/4 + 21k⁴B⁴/32, so B² = 4r/(7k⁴). */
  @Test
  void cubicCrystalHasLongerWavesAtLargeEpsilon() {
    Crystal crystal = Crystal.of(Lattice.SIMPLE_CUBIC, Model.SPFC, 0.36, 0.7);
    assertThat(crystal.waveNumber()).isCloseTo(Math.sqrt(0.8), within(1e-15));
    assertThat(crystal.amplitude()).isCloseTo(Math.sqrt(4 * 0.32 / (7 * 0.64)), within(1e-14));
  }

  /** The density is ¾(3m² − ε)B² + (3/2)mB³ + (45/32)B⁴. */
  @Test
  void triangularCrystalHasItsAtomsOnTheSideAwayFromTheMean() {
    double expected = 0.4 * (0.3 + Math.sqrt(15 * 0.25 - 36 * 0.09) / 3);
    assertThat(Crystal.of(Lattice.TRIANGULAR, Model.PFC, 0.25, -0.3).amplitude())
        .isCloseTo(expected, within(1e-14));
    assertThat(Crystal.of(Lattice.TRIANGULAR, Model.PFC, 0.25, 0.3).amplitude())
        .isCloseTo(-expected, within(1e-14));
  }

  /** The density is (3/2)(3m² − ε)B² + 6mB³ + (135/16)B⁴. */
  @Test
  void bccCrystalHasTheAmplitudeOfLeastEnergy() {
    double expected = 2.0 / 15 * (2 * 0.35 + Math.sqrt(5 * 0.35 - 11 * 0.35 * 0.35));
    assertThat(Crystal.of(Lattice.BCC, Model.PFC, 0.35, -0.35).amplitude())
        .isCloseTo(expected, within(1e-14));
  }

  @Test
  void thereIsASeedEvenWhereNoCrystalIsStable() {
    assertThat(Crystal.of(Lattice.TRIANGULAR, Model.PFC, 0.1, -0.9).amplitude()).isPositive();
    assertThat(Crystal.of(Lattice.SQUARE, Model.SPFC, 0, 0).amplitude()).isPositive();
    assertThat(Crystal.of(Lattice.SQUARE, Model.SPFC, 3, 0).waveNumber()).isPositive();
  }
}
