package spfc.engine.statics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.problem.CorrelationPeak;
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
    ElasticConstants elastic = crystal.elasticConstants().orElseThrow();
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
    ElasticConstants elastic =
        crystal(Model.PFC, 0.3, 0.28, Lattice.TRIANGULAR).elasticConstants().orElseThrow();
    assertThat(elastic.c44()).isCloseTo((elastic.c11() - elastic.c12()) / 2, within(1e-6));
  }

  /** As ε → 0 only the six waves count, and C11 = 2·C12 = 2·C44 = 2·B², for the amplitude B. */
  @Test
  void aFaintBccCrystalHasTheStiffnessOfItsWaves() {
    ElasticConstants elastic =
        crystal(Model.PFC, 0.001, -0.0185, Lattice.BCC).elasticConstants().orElseThrow();
    double square = Math.pow(Crystal.of(Lattice.BCC, Model.PFC, 0.001, -0.0185).amplitude(), 2);
    assertThat(
            new double[] {elastic.c11() / square, elastic.c12() / square, elastic.c44() / square})
        .containsExactly(new double[] {2, 1, 1}, within(0.02));
  }

  /** A shear by γ adds (kB)⁴γ²/4 to the quartic term of three waves; NumPy gives 0.00167. */
  @Test
  void aSimpleCubicCrystalResistsShear() {
    assertThat(
            crystal(Model.SPFC, 0.1, 0, Lattice.SIMPLE_CUBIC)
                .elasticConstants()
                .orElseThrow()
                .c44())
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
      assertThat(bicrystal.energy().orElseThrow()).isCloseTo(energy, withinPercentage(0.5));
    }
  }

  /** Σ7, whose period is √7 lattice constants. */
  @Test
  void aTriangularTiltIsACoincidence() {
    Tilt tilt = Tilt.nearest(Lattice.TRIANGULAR, 21.7);
    assertThat(tilt.period()).isCloseTo(Math.sqrt(7), within(1e-12));
    assertThat(Math.cos(Math.toRadians(tilt.degrees()))).isCloseTo(13.0 / 14, within(1e-12));
  }

  /**
   * Three waves of the amplitude B on a well of the curvature L″ have C11 = 3·C12 =
   * (9/32)·L″·k²·B².
   */
  @Test
  void aCrystalMayLieOnAHigherMode() {
    var energy = FreeEnergy.modes(Model.PFC, 0.25, List.of(1.0, 2.0), List.of(0.05, 0.0), 0);
    var material = new Material(energy, Flow.conserved(), -0.2, Lattice.TRIANGULAR);
    var crystal = new PerfectCrystal(material);
    // The root of 15B²/4 + 3·mean·B + 3·mean² − ε = 0.
    double amplitude = (0.6 + Math.sqrt(0.36 + 15 * 0.13)) / 7.5;
    double c11 = 9.0 / 32 * (2 * 9.05 * 16) * 4 * amplitude * amplitude;
    assertThat(crystal.isStable()).isTrue();
    assertThat(crystal.sides().getFirst()).isCloseTo(3.627599, within(1e-6));
    assertThat(crystal.state().energyDensity()).isCloseTo(0.3258117, within(1e-7));
    assertThat(crystal.elasticConstants().orElseThrow().c11())
        .isCloseTo(c11, withinPercentage(0.05));
  }

  @Test
  void aCrystalOnAWellThatWasAskedForKnowsOfALowerOne() {
    var energy =
        FreeEnergy.xpfc(List.of(new CorrelationPeak(6, 1, 0.7), new CorrelationPeak(9, 1.02, 0.7)));
    var crystal =
        new PerfectCrystal(
            new Material(energy, Flow.conserved(), 0.1, Lattice.TRIANGULAR).near(6.2));
    assertThat(crystal.waveNumber()).isCloseTo(6, within(0.05));
    assertThat(crystal.lowerPhases()).containsKey("triangular of another spacing");
  }

  /** Its second variation has the eigenvalue −0.0058 inside the zone, by NumPy. */
  @Test
  void aStiffCrystalCanBeUnstableToLongerWaves() {
    var energy =
        FreeEnergy.xpfc(
            List.of(new CorrelationPeak(6.2832, 1, 1), new CorrelationPeak(8.8858, 1, 1.4)));
    var crystal =
        new PerfectCrystal(new Material(energy, Flow.conserved(), 0.39, Lattice.TRIANGULAR));
    assertThat(crystal.elasticConstants().orElseThrow().areStable(2)).isTrue();
    assertThat(crystal.isStable()).isFalse();
  }

  /** Negating the field turns a triangular crystal into a honeycomb. */
  @Test
  void aHoneycombCoexistsOnlyOnItsOwnSide() {
    assertThat(crystal(Model.PFC, 0.25, -0.25, Lattice.HONEYCOMB).coexistence()).isEmpty();
    assertThat(crystal(Model.PFC, 0.25, -0.25, Lattice.SQUARE).coexistence()).isEmpty();
    assertThat(
            crystal(Model.PFC, 0.25, 0.25, Lattice.HONEYCOMB)
                .coexistence()
                .orElseThrow()
                .solidMean())
        .isCloseTo(0.294015, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.2, 0.2})
  void noPhaseIsListedTwice(double mean) {
    assertThat(crystal(Model.PFC, 0.25, mean, Lattice.BCC).lowerPhases())
        .containsOnlyKeys("triangular rods");
  }

  /** At this mean stripes have less energy, and spread from the boundaries. */
  @Test
  @Tag("slow")
  void grainsThatTurnIntoStripesHaveNoBoundaryEnergy() {
    PerfectCrystal crystal = crystal(Model.PFC, 0.25, -0.1, Lattice.TRIANGULAR);
    try (var bicrystal = Bicrystal.relaxed(crystal, Tilt.nearest(Lattice.TRIANGULAR, 21.8))) {
      assertThat(bicrystal.energy()).isEmpty();
      assertThat(bicrystal.fault().orElseThrow()).contains("did not stay");
    }
  }

  /** By NumPy its second variation is −8.8e-5 at q = 0.02, and positive from q = 0.06 on. */
  @Test
  void theLongestWavesCountToo() {
    assertThat(crystal(Model.SPFC, 0.1739, 0, Lattice.HONEYCOMB).resistsDisturbance()).isFalse();
  }

  /**
   * Its well is so narrow that a strain of 0.2% melts it. Its energy is that of three waves, and
   * its coexistence is NumPy's.
   */
  @Test
  @Tag("slow")
  void aVeryStiffCrystalSurvivesTheSearchForItsCell() {
    var energy = FreeEnergy.modes(Model.PFC, 0.3, List.of(1.0, 3.0), List.of(0.01, 0.0), 0);
    var crystal =
        new PerfectCrystal(new Material(energy, Flow.conserved(), -0.34, Lattice.TRIANGULAR));
    assertThat(crystal.isStable()).isTrue();
    assertThat(crystal.state().energyDensity()).isCloseTo(4.714177, within(1e-6));
    assertThat(crystal.coexistence().orElseThrow().solidMean()).isCloseTo(-0.348466, within(1e-6));
  }

  /** By NumPy the second variation loses its sign at a mean of −0.0710. */
  @Test
  void aCrystalIsStableRightUpToItsLimit() {
    assertThat(crystal(Model.PFC, 0.3, -0.0718, Lattice.TRIANGULAR).isStable()).isTrue();
    assertThat(crystal(Model.PFC, 0.3, -0.0705, Lattice.TRIANGULAR).isStable()).isFalse();
  }

  /**
   * These boundaries take in new rows freely, so a box that sought the least density would grow
   * without end.
   */
  @Test
  void theBoxOfAWeakCrystalKeepsItsSize() {
    PerfectCrystal crystal = crystal(Model.PFC, 0.03, -0.1, Lattice.TRIANGULAR);
    Tilt tilt = Tilt.nearest(Lattice.TRIANGULAR, 21.8);
    try (var bicrystal = Bicrystal.relaxed(crystal, tilt)) {
      assertThat(bicrystal.fault()).isEmpty();
      assertThat(bicrystal.field().grid().length(0))
          .isCloseTo(Bicrystal.grid(crystal, tilt).length(0), withinPercentage(10));
    }
  }
}
