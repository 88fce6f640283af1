package spfc.engine;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.field.Grid;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Model;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class InertiaTest {
  /** The expected values are from a general ODE solver in NumPy. */
  @ParameterizedTest
  @CsvSource({
    "0.9, false, 2.646812595, 1.250595e-3",
    "0.9, true, 2.646812595, 1.250595e-3",
    "0.01, false, 2.656428214, 2.098806e-2",
    "0.01, true, 2.656428214, 2.098806e-2"
  })
  void theEnergiesFollowTheReferenceAndTheirSumNeverRises(
      double damping, boolean adaptive, double energy, double kinetic) throws IOException {
    var builder =
        Problem.of(Model.PFC, 0.025, Grid.square(25, 32))
            .flow(Flow.conserved().withInertia(1, damping));
    // The velocity must pass from one stage to the next.
    for (double until : new double[] {4, 10}) {
      builder.stage(adaptive ? new Stage.Adaptive(until, 1e-8, 1) : Stage.fixed(until, 0.004));
    }
    var sums = new ArrayList<Double>();
    try (var run =
        Samples.from(
            builder.build(), at -> reference(at.x() * 16 / Math.PI, at.y() * 16 / Math.PI))) {
      run.observeSteps((now, _) -> sums.add(now.energy() + now.kineticEnergy()));
      run.run();
      assertThat(run.energy()).isCloseTo(energy, within(1e-6));
      assertThat(run.kineticEnergy()).isCloseTo(kinetic, within(1e-6));
    }
    // The first steps of an adaptive stage are so short that their velocities show round-off.
    for (int step = 1; step < sums.size(); step++) {
      assertThat(sums.get(step)).isLessThan(sums.get(step - 1) + (adaptive ? 1e-8 : 1e-12));
    }
  }

  @Test
  void fixedStepsHaveOrderTwo() throws IOException {
    var errors = new ArrayList<Double>();
    for (double dt : new double[] {0.02, 0.01}) {
      Problem problem =
          Problem.of(Model.PFC, 0.025, Grid.square(25, 32))
              .flow(Flow.conserved().withInertia(1, 0.9))
              .stage(Stage.fixed(4, dt))
              .stage(Stage.fixed(10, dt))
              .build();
      try (var run =
          Samples.from(problem, at -> reference(at.x() * 16 / Math.PI, at.y() * 16 / Math.PI))) {
        run.run();
        errors.add(run.energy() - 2.646812595);
      }
    }
    assertThat(errors.get(0) / errors.get(1)).isBetween(3.6, 4.4);
  }

  private static double reference(double x, double y) {
    double pi = Math.PI;
    return 0.07
        - 0.02 * cos(pi * (x - 12) / 16) * sin(pi * (y - 1) / 16)
        + 0.02 * Math.pow(cos(pi * (x + 10) / 32) * cos(pi * (y + 3) / 32), 2)
        - 0.01 * Math.pow(sin(pi * x / 8) * sin(pi * (y - 6) / 8), 2);
  }

  /** A small wave obeys {@code b·a″ + β·a′ + k²·H·a = 0}. It swings some twelve times here. */
  @ParameterizedTest
  @CsvSource({"0.1, 0, 2e-4", "0.1, 1e-6, 2e-3", "0, 1e-6, 5e-3", "0.002, 1e-4, 0.1"})
  void aSmallWaveHasItsExactFrequencyAndDecay(double damping, double tolerance, double error)
      throws IOException {
    double k = 1.5;
    double decay = damping / (2 * 2);
    double frequency = Math.sqrt(k * k * (Math.pow(1 - k * k, 2) - 0.1) / 2 - decay * decay);
    Problem problem =
        Problem.of(Model.PFC, 0.1, Grid.square(7, 2 * Math.PI / k))
            .flow(Flow.conserved().withInertia(2, damping))
            .stage(tolerance > 0 ? new Stage.Adaptive(60, tolerance, 100) : Stage.fixed(60, 0.002))
            .build();
    try (var run = Samples.from(problem, at -> 1e-5 * cos(at.x()))) {
      run.observe(
          Timetable.every(7.5),
          (now, time) -> {
            double exact =
                Math.exp(-decay * time)
                    * (cos(frequency * time) + decay / frequency * sin(frequency * time));
            assertThat(Samples.values(now)[0] / 1e-5).isCloseTo(exact, within(error));
          });
      double first = run.energy();
      run.run();
      double kept = (run.energy() + run.kineticEnergy()) / first;
      assertThat(kept)
          .isBetween((1 - 0.05) * Math.exp(-2 * decay * 60), (1 + 0.05) * Math.exp(-2 * decay * 60))
          .isLessThan(1);
    }
  }

  /** Each mode holds T/2 of either energy, whatever b and β are, and however T was reached. */
  @ParameterizedTest
  @CsvSource({"2, 0.5", "0, 3"})
  void noiseGivesEachModeItsShare(double inertia, double damping) throws IOException {
    double temperature = 1e-7;
    Problem problem =
        Problem.of(Model.PFC, 0, Grid.square(15, 100))
            .flow(Flow.nonconserved(0).withInertia(inertia, damping).withNoise(0, 3))
            .stage(Stage.fixed(10, 0.1), Drive.NONE.withRamp(Parameter.TEMPERATURE, temperature))
            .stage(Stage.fixed(1500, 0.1))
            .build();
    var potential = new DoubleSummaryStatistics();
    var kinetic = new DoubleSummaryStatistics();
    try (var run = Samples.from(problem, _ -> 0)) {
      run.observe(
          Timetable.every(2),
          (now, time) -> {
            if (time > 60) {
              potential.accept(now.energy());
              kinetic.accept(now.kineticEnergy());
            }
          });
      run.run();
    }
    double share = 225 * temperature / 2;
    assertThat(potential.getAverage() / share).isCloseTo(1, within(0.03));
    assertThat(kinetic.getAverage() / share).isCloseTo(inertia > 0 ? 1 : 0, within(0.03));
  }

  @Test
  void aConstantFieldStaysSo() throws IOException {
    Problem problem =
        Problem.of(Model.PFC, 0.5, Samples.grid(15, 14))
            .flow(Flow.conserved().withInertia(1, 1))
            .stage(Stage.fixed(300, 1))
            .build();
    try (var run = Samples.from(problem, _ -> 0.1)) {
      run.run();
      assertThat(Samples.values(run)).containsOnly(0.1);
    }
  }
}
