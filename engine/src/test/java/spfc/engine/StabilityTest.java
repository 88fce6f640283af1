package spfc.engine;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;

/** The scheme's theorems, on seeded random problems. */
class StabilityTest {
  @ParameterizedTest
  @EnumSource(Scheme.class)
  void massStaysAndTheModifiedEnergyNeverRises(Scheme scheme) throws IOException {
    var random = new Random(scheme.ordinal());
    for (int trial = 0; trial <= 24; trial++) {
      double dt = 0.01 * Math.pow(1000, trial / 24.0);
      Grid grid =
          Samples.grid(
              trial % 3 == 0 ? random.ints(3, 4, 12).toArray() : random.ints(2, 8, 32).toArray());
      Problem problem =
          Problem.of(
                  trial % 4 == 1 ? Model.PFC : Model.SPFC,
                  random.nextDouble(0, scheme == Scheme.ONE ? 1 : 1.5),
                  grid)
              .scheme(scheme)
              .start(random.nextBoolean() ? Start.EULER : Start.COPY)
              .method(random.nextBoolean() ? Method.PSD : Method.NCG)
              .stage(Stage.fixed(15 * dt, dt))
              .stage(Stage.fixed(20 * dt, dt / 2))
              .build();
      try (Field field =
              Samples.noise(grid, random.nextDouble(-0.3, 0.3), random.nextDouble(1), trial);
          var simulation = Simulation.start(problem, field, 1)) {
        double mass = Arrays.stream(field.data().toArray(JAVA_DOUBLE)).average().orElseThrow();
        List<Double> energies = new ArrayList<>();
        simulation.observeSteps(
            (state, _) -> {
              energies.add(state.modifiedEnergy());
              assertThat(Arrays.stream(Samples.values(state)).average().orElseThrow())
                  .isCloseTo(mass, within(1e-15));
            });
        simulation.run();
        assertThat(simulation.mass()).isCloseTo(mass, within(1e-15));
        assertThat(energies).hasSize(26);
        for (int step = 1; step < energies.size(); step++) {
          assertThat(energies.get(step))
              .as("trial %d, step %d", trial, step)
              .isLessThanOrEqualTo(energies.get(step - 1) + 1e-13 * grid.volume());
        }
      }
    }
  }

  /** An anti-Hermitian part would grow from round-off to 1e27 by then. */
  @ParameterizedTest
  @CsvSource({"27, 27, 0", "26, 28, 0", "12, 14, 13", "13, 13, 14"})
  void theStateStaysThatOfARealField(int x, int y, int z) throws IOException {
    Grid grid = z == 0 ? Samples.grid(x, y) : Samples.grid(x, y, z);
    Problem problem = Problem.of(Model.SPFC, 0.5, grid).stage(Stage.fixed(200, 0.5)).build();
    try (var simulation = Samples.fromNoise(problem, 1);
        Field field = Field.zeros(grid)) {
      simulation.run();
      simulation.copyField(field);
      try (var reloaded = Simulation.start(problem, field, 1)) {
        assertThat(simulation.energy()).isCloseTo(reloaded.energy(), withinPercentage(1e-10));
      }
    }
  }
}
