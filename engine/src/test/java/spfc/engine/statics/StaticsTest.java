package spfc.engine.statics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;

/**
 * The lattice constants, stiffnesses and boundary energies are from a NumPy minimiser that takes
 * differences of the energy. The coexistence is from the fields of pfc_util.
 */
class StaticsTest {
  private static PerfectCrystal crystal(Model model, double epsilon, double mean, Lattice lattice) {
    return new PerfectCrystal(
        new Material(FreeEnergy.of(model, epsilon), Flow.conserved(), mean, lattice));
  }

  @ParameterizedTest
  @CsvSource({
    "SPFC, 0.5, 0, SQUARE, 7.485591, -0.069677451, 0.6721, 0.0013, 0.0978",
    "PFC, 0.25, -0.25, TRIANGULAR, 7.265528, 0.020966958, 0.1552, 0.0518, 0.0517"
  })
  void aCrystalHasItsKnownConstants(
      Model model,
      double epsilon,
      double mean,
      Lattice lattice,
      double spacing,
      double density,
      double c11,
      double c12,
      double c44) {
    PerfectCrystal crystal = crystal(model, epsilon, mean, lattice);
    ElasticConstants elastic = crystal.elasticConstants();
    assertThat(crystal.sides().getFirst()).isCloseTo(spacing, within(1e-6));
    assertThat(crystal.state().energyDensity()).isCloseTo(density, within(1e-9));
    assertThat(new double[] {elastic.c11(), elastic.c12(), elastic.c44()})
        .containsExactly(new double[] {c11, c12, c44}, within(1e-4));
    assertThat(crystal.resistsDisturbance()).isTrue();
    assertThat(crystal.lowerPhases()).isEmpty();
  }

  /** C44 comes from a cell that is turned by 41°. */
  @Test
  void aTriangularCrystalIsIsotropic() {
    ElasticConstants elastic = crystal(Model.PFC, 0.3, 0.28, Lattice.TRIANGULAR).elasticConstants();
    assertThat(elastic.c44()).isCloseTo((elastic.c11() - elastic.c12()) / 2, within(1e-6));
  }

  /** As ε → 0 only the six waves count, and C11 = 2·C12 = 2·C44 = 2·B², for the amplitude B. */
  @Test
  void aFaintBccCrystalHasTheStiffnessOfItsWaves() {
    ElasticConstants elastic = crystal(Model.PFC, 0.001, -0.0185, Lattice.BCC).elasticConstants();
    double square = Math.pow(Crystal.of(Lattice.BCC, Model.PFC, 0.001, -0.0185).amplitude(), 2);
    assertThat(
            new double[] {elastic.c11() / square, elastic.c12() / square, elastic.c44() / square})
        .containsExactly(new double[] {2, 1, 1}, within(0.02));
  }

  /** A shear by γ adds (kB)⁴γ²/4 to the quartic term of three waves; NumPy gives 0.00167. */
  @Test
  void aSimpleCubicCrystalResistsShear() {
    assertThat(crystal(Model.SPFC, 0.1, 0, Lattice.SIMPLE_CUBIC).elasticConstants().c44())
        .isCloseTo(0.00167, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.19, 0.1949705, 0.196064, 0.206806, 7.258609",
    "0.3, -0.5, -0.3201318, -0.316628, -0.379346, 7.280007"
  })
  void crystalAndMeltCoexistWhereOthersFound(
      double epsilon, double mean, double mu, double solid, double melt, double spacing) {
    Coexistence found =
        crystal(Model.PFC, epsilon, mean, Lattice.TRIANGULAR).coexistence().orElseThrow();
    assertThat(
            new double[] {
              found.chemicalPotential(),
              found.solidMean(),
              found.meltMean(),
              found.latticeConstant()
            })
        .containsExactly(new double[] {mu, solid, melt, spacing}, within(1e-6));
  }

  @Test
  void aChemicalPotentialGivesTheCrystalOfItsMean() {
    var crystal =
        new PerfectCrystal(
            new Material(
                FreeEnergy.of(Model.PFC, 0.1),
                Flow.nonconserved(0.1949705),
                0,
                Lattice.TRIANGULAR));
    assertThat(crystal.state().mass()).isCloseTo(0.196064, within(1e-6));
  }

  @Test
  void itTellsWhatSpeaksAgainstACrystal() {
    assertThat(crystal(Model.PFC, 0.3, 0.5, Lattice.TRIANGULAR).melts()).isTrue();
    assertThat(crystal(Model.PFC, 0.3, 0.05, Lattice.TRIANGULAR).resistsDisturbance()).isFalse();
    assertThat(crystal(Model.PFC, 0.3, 0.2, Lattice.SQUARE).lowerPhases().keySet())
        .containsExactly("triangular", "stripes");
    assertThat(crystal(Model.PFC, 0.3, 0.352, Lattice.TRIANGULAR).lowerPhases())
        .containsOnlyKeys("melt");
  }

  @ParameterizedTest
  @CsvSource({"14.3, 8, 0.0636", "22.5, 5, 0.0793"})
  void aBoundaryHasItsKnownEnergy(double asked, int p, double energy) {
    Tilt tilt = Tilt.nearest(Lattice.SQUARE, asked);
    assertThat(tilt.degrees()).isCloseTo(2 * Math.toDegrees(Math.atan(1.0 / p)), within(1e-9));
    try (var bicrystal = Bicrystal.relaxed(crystal(Model.SPFC, 0.5, 0, Lattice.SQUARE), tilt)) {
      assertThat(bicrystal.energy()).isCloseTo(energy, withinPercentage(0.5));
    }
  }

  /** Σ7, whose period is √7 lattice constants. */
  @Test
  void aTriangularTiltIsACoincidence() {
    Tilt tilt = Tilt.nearest(Lattice.TRIANGULAR, 21.7);
    assertThat(tilt.period()).isCloseTo(Math.sqrt(7), within(1e-12));
    assertThat(Math.cos(Math.toRadians(tilt.degrees()))).isCloseTo(13.0 / 14, within(1e-12));
  }
}
