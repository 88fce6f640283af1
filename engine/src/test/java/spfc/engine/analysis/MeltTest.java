package spfc.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Seed;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** What is random has no atoms or grains, and what is ordered keeps them among fluctuations. */
class MeltTest {
  private static final Grid PLANE = Grid.square(81, 75);

  /** No crystal exists where {@code 3·mean²} is this far above ε, and heat only adds disorder. */
  @ParameterizedTest
  @CsvSource({"2, 0.006, -0.4", "2, 0.05, 0.4", "2, 0.3, -0.4", "3, 0.1, -0.45"})
  void aThermalMeltIsMelt(int dimension, double temperature, double mean) throws IOException {
    Grid grid = dimension == 2 ? PLANE : Grid.of(new int[] {27, 27, 27}, new double[] {30, 30, 30});
    after(
        problem(grid, temperature, 10),
        analysis -> assertThat(analysis.phase()).isEqualTo(Phase.MELT),
        new Mean(mean));
  }

  /** Waves of one length and random phases are the most ordered that a Gaussian field can be. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void randomWavesOfAnyHeightAreMelt(int seed) {
    DoubleBinaryOperator waves = randomWaves(20, seed);
    try (Analysis analysis =
        Patterns.analyse(Grid.square(125, 20), (x, y) -> seed * waves.applyAsDouble(x, y))) {
      assertThat(analysis.phase()).isEqualTo(Phase.MELT);
    }
  }

  /** The melt's highest peaks reach those of the crystal, whose disc has π·5² unit cells. */
  @Test
  void aCrystalliteNoHigherThanItsMeltKeepsItsAtoms() {
    DoubleBinaryOperator waves = randomWaves(24, 1);
    try (Analysis analysis =
        Patterns.analyse(
            Grid.square(135, 24),
            (x, y) ->
                Math.hypot(x - 12, y - 12) < 5
                    ? Patterns.density(Lattice.SQUARE, x, y) + 0.2 * waves.applyAsDouble(x, y)
                    : 0.7 * waves.applyAsDouble(x, y))) {
      assertWithin(analysis.atoms(), 12, 5 + 2);
      assertThat((double) analysis.atoms().count()).isCloseTo(25 * Math.PI, withinPercentage(25));
      assertThat(analysis.microstructure().orElseThrow().grains()).hasSize(1);
    }
  }

  @Test
  void aWarmSeedKeepsItsAtomsAndItsMeltHasNone() throws IOException {
    after(
        problem(Grid.square(125, 110), 0.01, 8),
        analysis -> {
          assertWithin(analysis.atoms(), 55, 28 + 4 * Math.PI);
          // The disc holds π·28² over the 8π²/√3 of an atom.
          assertThat((double) analysis.atoms().count()).isCloseTo(54, withinPercentage(25));
          assertThat(analysis.microstructure().orElseThrow().grains())
              .singleElement()
              .satisfies(grain -> assertThat(grain.orientation()).isCloseTo(10, within(2.0)));
        },
        new Mean(-0.33),
        new Seed(new Crystal(Lattice.TRIANGULAR, 0.27, 1), List.of(55.0, 55.0), 28, 10));
  }

  @Test
  void aWarmCrystalKeepsEveryAtom() throws IOException {
    double spacing = 4 * Math.PI / Math.sqrt(3);
    Grid grid = Grid.of(new int[] {81, 81}, new double[] {10 * spacing, 24 * Math.PI});
    after(
        problem(grid, 0.02, 15),
        analysis ->
            assertThat(analysis.microstructure().orElseThrow().grains())
                .extracting(Grain::atoms)
                .containsExactly(120),
        new Mean(-0.25),
        new Seed(new Crystal(Lattice.TRIANGULAR, 0.25, 1), List.of(0.0, 0.0), 999, 0));
  }

  /** At mean 0 the model has no cubic term to favour a lattice, and it ends in stripes. */
  @ParameterizedTest
  @ValueSource(doubles = {10, 20, 40})
  void aDisorderedQuenchHasNoGrainsOrDislocations(double time) throws IOException {
    after(
        problem(Grid.square(125, 120), 0, time),
        analysis -> {
          assertThat(analysis.microstructure().orElseThrow().grains()).isEmpty();
          assertThat(analysis.microstructure().orElseThrow().dislocations()).isEmpty();
        },
        new Noise(0.1, 1));
  }

  private static void assertWithin(Atoms atoms, double centre, double radius) {
    for (int atom = 0; atom < atoms.count(); atom++) {
      assertThat(Math.hypot(atoms.position(atom, 0) - centre, atoms.position(atom, 1) - centre))
          .isLessThan(radius);
    }
  }

  /** The waves of wavelength near 1 that fit a square box, with a variance of 1. */
  private static DoubleBinaryOperator randomWaves(int side, int seed) {
    var random = new SplittableRandom(seed);
    var waves = new ArrayList<double[]>();
    for (int mx = 0; mx <= side; mx++) {
      for (int my = mx == 0 ? 0 : -side; my <= side; my++) {
        if (Math.abs(Math.hypot(mx, my) - side) < 0.5) {
          waves.add(new double[] {mx, my, random.nextDouble()});
        }
      }
    }
    return (x, y) ->
        Math.sqrt(2.0 / waves.size())
            * waves.stream()
                .mapToDouble(wave -> Patterns.wave((wave[0] * x + wave[1] * y) / side + wave[2]))
                .sum();
  }

  private static Problem problem(Grid grid, double temperature, double until) {
    return Problem.of(Model.PFC, 0.25, grid)
        .flow(Flow.conserved().withNoise(temperature, 1))
        .stage(Stage.fixed(until, 0.5))
        .tolerance(1e-4)
        .build();
  }

  /** Checks the last field of a run, with its model known and with it unknown. */
  private static void after(Problem problem, Consumer<Analysis> check, InitialCondition... parts)
      throws IOException {
    try (var field = Field.zeros(problem.grid())) {
      Stream.of(parts).forEach(part -> part.addTo(field));
      try (var simulation = Simulation.start(problem, field, 1)) {
        simulation.run();
        simulation.copyField(problem.endTime(), field);
      }
      try (var known = Analysis.of(field, problem, 1);
          var unknown = Analysis.of(field, 2)) {
        check.accept(known);
        check.accept(unknown);
      }
    }
  }
}
