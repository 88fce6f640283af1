package spfc.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.Simulation;
import spfc.engine.Timetable;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Seed;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** Fields that the models make, whose phase follows from linear stability and the phase diagram. */
class PhaseTest {
  private static final Grid BOX = Grid.square(81, 78);
  private static final List<Double> CENTRE = List.of(39.0, 39.0);

  /** Every wave decays, since {@code 3·mean² > ε}. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.2})
  void aStableMeltIsMeltAtEveryTime(double noise) throws IOException {
    assertThat(
            phases(
                problem(Model.PFC, 0.25, 400, 1),
                Timetable.at(1, 2, 5).andEvery(20),
                new Mean(-0.3),
                new Noise(noise, 1)))
        .hasSize(2 * 24)
        .containsOnly(Phase.MELT);
  }

  @Test
  void aSeedThatHasMeltedIsMelt() throws IOException {
    var seed = new Seed(new Crystal(Lattice.TRIANGULAR, 0.2, 1), CENTRE, 19, 0);
    List<Phase> phases =
        phases(problem(Model.PFC, 0.25, 200, 1), Timetable.every(20), new Mean(-0.4), seed);

    assertThat(phases.subList(0, 2)).containsOnly(Phase.CRYSTAL);
    assertThat(phases.subList(2, 22)).containsOnly(Phase.MELT);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theClassicalModelAtMeanZeroMakesStripes(int seed) throws IOException {
    assertThat(
            phases(problem(Model.PFC, 0.25, 400, 1), Timetable.at(200, 400), new Noise(0.1, seed)))
        .hasSize(4)
        .containsOnly(Phase.STRIPES);
  }

  @Test
  void aCrystalAtSmallUndercoolingIsFound() throws IOException {
    assertThat(phases(problem(Model.SPFC, 0.01, 3000, 10), Timetable.at(3000), new Noise(0.1, 1)))
        .containsExactly(Phase.CRYSTAL, Phase.CRYSTAL);
  }

  @Test
  void aRippleOfRoundOffIsMelt() {
    try (var analysis =
        Patterns.analyse(
            Patterns.box(10, 10), (x, y) -> 1e-12 * Patterns.density(Lattice.SQUARE, x, y))) {
      assertThat(analysis.phase()).isEqualTo(Phase.MELT);
    }
  }

  /** The noise has many times the seed's variance, and reaches as high as its atoms. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.6})
  void aSeedInStrongNoiseIsOneGrainAndNothingElse(double noise) {
    Grid grid = Grid.square(315, 240);
    Problem problem = Problem.of(Model.PFC, 0.25, grid).stage(Stage.fixed(1, 1)).build();
    try (var field =
            field(
                grid,
                new Mean(-0.3),
                new Noise(noise, 1),
                new Seed(
                    Crystal.of(Lattice.TRIANGULAR, Model.PFC, 0.25, -0.3),
                    List.of(100.0, 100.0),
                    30,
                    10));
        var known = Analysis.of(field, problem, 1);
        var unknown = Analysis.of(field, 2)) {
      for (Analysis analysis : List.of(known, unknown)) {
        // The disc holds π·30² over the 8π²/√3 of an atom.
        assertThat((double) analysis.atoms().count()).isCloseTo(62, withinPercentage(20));
        assertThat(analysis.microstructure().orElseThrow().grains())
            .singleElement()
            .extracting(Grain::orientation)
            .satisfies(angle -> assertThat(angle).isCloseTo(10, within(1.5)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aFieldThatIsOnePointThickIsThePlaneThatItIs(int thin) {
    var points = new ArrayList<>(List.of(48, 45));
    var lengths = new ArrayList<>(List.of(6.0, 5.0));
    points.add(thin, 1);
    lengths.add(thin, 1000.0);
    try (var field =
        Field.zeros(
            Grid.of(
                points.stream().mapToInt(n -> n).toArray(),
                lengths.stream().mapToDouble(x -> x).toArray()))) {
      for (int index = 0; index < 48 * 45; index++) {
        field.set(
            index,
            Patterns.density(Lattice.SQUARE, index % 48 / 8.0, Math.floor(index / 48.0) / 9));
      }
      try (var analysis = Analysis.of(field, 1)) {
        assertThat(analysis.microstructure().orElseThrow().grains())
            .extracting(Grain::atoms)
            .containsExactly(30);
      }
    }
  }

  private static Problem problem(Model model, double epsilon, double until, double dt) {
    return Problem.of(model, epsilon, BOX).stage(Stage.fixed(until, dt)).tolerance(1e-6).build();
  }

  private static Field field(Grid grid, InitialCondition... parts) {
    var field = Field.zeros(grid);
    Stream.of(parts).forEach(part -> part.addTo(field));
    return field;
  }

  /** For each time, the phase with the model known and then with it unknown. */
  private static List<Phase> phases(Problem problem, Timetable times, InitialCondition... parts)
      throws IOException {
    var phases = new ArrayList<Phase>();
    try (var field = field(BOX, parts);
        var simulation = Simulation.start(problem, field, 1)) {
      simulation.observe(
          times,
          (_, time) -> {
            simulation.copyField(time, field);
            try (var known = Analysis.of(field, problem, 1);
                var unknown = Analysis.of(field, 1)) {
              for (Analysis analysis : List.of(known, unknown)) {
                assertThat(analysis.atoms().count() > 0)
                    .isEqualTo(analysis.phase() == Phase.CRYSTAL);
                phases.add(analysis.phase());
              }
            }
          });
      simulation.run();
    }
    return phases;
  }
}
