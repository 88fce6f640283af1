package spfc.engine.initial;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class CrystallitesTest {
  private static final FreeEnergy SQUARES =
      FreeEnergy.modes(Model.PFC, 0.25, List.of(1.0, Math.sqrt(2)), List.of(0.0, 0.02), 0.5);
  private static final FreeEnergy FCC =
      FreeEnergy.xpfc(
          List.of(
              new CorrelationPeak(2 * Math.PI * Math.sqrt(3), 1, 1),
              new CorrelationPeak(4 * Math.PI, 1, 1)));

  @Test
  void aModelChoosesTheLatticeOfItsWells() {
    assertThat(Lattice.of(SQUARES, 2, -0.15)).isEqualTo(Lattice.SQUARE);
    assertThat(Lattice.of(FCC, 3, 0.1)).isEqualTo(Lattice.FCC);
    assertThat(Crystal.of(Lattice.FCC, FCC, 0.1).waveNumber())
        .isCloseTo(2 * Math.PI * Math.sqrt(3), within(1e-5));
    assertThat(Lattice.of(FreeEnergy.xpfc(List.of(new CorrelationPeak(9, 1, 0.5))), 3, 0.15))
        .isEqualTo(Lattice.BCC);
  }

  static Stream<Arguments> crystals() {
    return Stream.of(
        Arguments.of(SQUARES, Lattice.SQUARE, -0.15),
        Arguments.of(FCC, Lattice.FCC, 0.1),
        Arguments.of(
            FreeEnergy.modes(Model.SPFC, 0.3, List.of(1.0, Math.sqrt(3)), List.of(0.0, 0.0), 0),
            Lattice.TRIANGULAR,
            0),
        Arguments.of(
            FreeEnergy.modes(Model.PFC, 0.3, List.of(1.0, Math.sqrt(3)), List.of(0.0, 0.1), 0),
            Lattice.HONEYCOMB,
            0.2));
  }

  /** The energy here is the simulation's own, from the field on a grid. */
  @ParameterizedTest
  @MethodSource("crystals")
  void theDefaultsHaveTheLeastEnergy(FreeEnergy energy, Lattice lattice, double mean) {
    Crystal best = Crystal.of(lattice, energy, mean);
    double second = filling(best).withSecondShellOf(energy, mean).secondAmplitude();
    double least = density(energy, mean, best, second);
    for (double factor : new double[] {0.999, 1.001}) {
      assertThat(
              List.of(
                  density(
                      energy,
                      mean,
                      new Crystal(lattice, factor * best.amplitude(), best.waveNumber()),
                      second),
                  density(
                      energy,
                      mean,
                      new Crystal(lattice, best.amplitude(), factor * best.waveNumber()),
                      second),
                  density(energy, mean, best, second + factor - 1)))
          .allMatch(other -> other > least);
    }
  }

  /**
   * A rectangular cell holds four atoms of either lattice, and the first is at the seed's centre.
   */
  @ParameterizedTest
  @CsvSource({"HONEYCOMB, 12, 18, 1", "FCC, 8, 8, 8"})
  void aCellHoldsFourEqualMaxima(Lattice lattice, int x, int y, int z) {
    var crystal = new Crystal(lattice, 1, 1);
    try (var field =
        Field.zeros(cell(crystal, Arrays.copyOf(new int[] {x, y, z}, lattice.dimension())))) {
      filling(crystal).withSecondAmplitude(0.5).addTo(field);
      double[] values = field.data().toArray(JAVA_DOUBLE);
      assertThat(Arrays.stream(values).filter(value -> value > values[0] - 1e-9))
          .hasSize(4)
          .allMatch(value -> value < values[0] + 1e-9);
    }
  }

  private static Crystallites filling(Crystal crystal) {
    return Crystallites.of(
        new Seed(
            crystal,
            Collections.nCopies(crystal.lattice().dimension(), 0.0),
            Double.POSITIVE_INFINITY,
            0));
  }

  private static Grid cell(Crystal crystal, int[] points) {
    double side =
        crystal.wavelength()
            * switch (crystal.lattice()) {
              case SQUARE -> 1;
              case FCC -> Math.sqrt(3);
              default -> 2 / Math.sqrt(3);
            };
    return Grid.of(
        points,
        switch (crystal.lattice()) {
          case SQUARE -> new double[] {side, side};
          case FCC -> new double[] {side, side, side};
          default -> new double[] {side, Math.sqrt(3) * side};
        });
  }

  private static double density(FreeEnergy energy, double mean, Crystal crystal, double second) {
    Grid grid =
        cell(
            crystal, crystal.lattice().dimension() == 2 ? new int[] {15, 15} : new int[] {9, 9, 9});
    try (var field = Field.zeros(grid)) {
      new Mean(mean).addTo(field);
      filling(crystal).withSecondAmplitude(second).addTo(field);
      try (var simulation =
          Simulation.start(Problem.of(energy, grid).stage(Stage.fixed(1, 1)).build(), field, 1)) {
        return simulation.energy() / grid.volume();
      }
    }
  }
}
