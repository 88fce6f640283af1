package spfc.engine;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Component;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.SpacePattern;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Thermodynamics;

/** Ramps and patterns. The reference values are from a general ODE solver in NumPy. */
class PatternTest {
  private static final double TURN = 2 * Math.PI;

  /**
   * The numbers are the densities of energy and kinetic energy, a value of the field, and a stress.
   */
  @ParameterizedTest
  @CsvSource(
      textBlock =
"""
spfc, 10x9, 0, true, -0.10979599 0.00000000 -0.40134404 -0.03047464
spfc, 7x6x5, 0.5, true, -0.04483872 0.00889522 -0.11440822 0.02171775
spfc, 9x8, 0.5, false, -0.11704982 0.02184683 -0.13606454 0.02953154
two modes, 8x7, 0, false, -0.03465556 0.00000000 -0.42257962 0.01783503
two modes, 6x5x4, 0.5, true, 0.00035546 0.00485459 0.17667874 0.03084655
xpfc, 9x8, 0, true, -0.01981070 0.00000000 -0.47190677 0.02716954
xpfc, 5x6x7, 0.5, false, -0.01110572 0.00323374 0.24607010 0.00764762
""")
  void allDrivesTogetherFollowTheReference(
      String model, String points, double inertia, boolean conserved, String numbers)
      throws IOException {
    double[] expected = Stream.of(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Function<Stage, Problem> problem = stage -> driven(model, points, inertia, conserved, stage);
    assertThat(results(problem.apply(new Stage.Adaptive(2, 1e-10, 1))))
        .containsExactly(expected, within(1e-6));

    double[] coarse = results(problem.apply(Stage.fixed(2, 0.004)));
    double[] fine = results(problem.apply(Stage.fixed(2, 0.002)));
    assertThat(fine).containsExactly(expected, within(2e-5));
    // With inertia, conserved flow has waves here that are too fast for such steps to show their
    // order.
    if (inertia == 0 || !conserved) {
      assertThat(Samples.distance(coarse, expected) / Samples.distance(fine, expected))
          .isBetween(3.6, 4.4);
    }

    Problem single =
        problem.apply(Stage.fixed(2, 0.02)).toBuilder().precision(Precision.SINGLE).build();
    assertThat(results(single))
        .containsExactly(results(problem.apply(Stage.fixed(2, 0.02))), within(3e-5));
  }

  private static Problem driven(
      String model, String points, double inertia, boolean conserved, Stage stage) {
    int[] counts = Stream.of(points.split("x")).mapToInt(Integer::parseInt).toArray();
    int axes = counts.length;
    FreeEnergy energy = StrainTest.energy(model);
    var potential =
        SpacePattern.of(
            "V", (x, y, z) -> 0.03 + 0.05 * cos(TURN * (x / 9 - y / 8)) + 0.02 * sin(TURN * z / 7));
    var undercooling =
        SpacePattern.of(
            "U", (x, y, z) -> 0.05 + 0.2 * cos(TURN * (y / 8 + z / 7)) + 0.1 * sin(TURN * x / 9));
    Drive drive = Drive.NONE.withStrain(Component.XX, 0.05).withStrain(Component.XY, 0.1);
    drive =
        model.equals("xpfc") ? drive : drive.withRamp(Parameter.EPSILON, energy.epsilon() + 0.2);
    return Problem.of(energy, Grid.of(counts, Arrays.copyOf(new double[] {9, 8, 7}, axes)))
        .flow(
            (conserved ? Flow.conserved() : Flow.nonconserved(0.05))
                .withInertia(inertia, 0.7)
                .withPotential(potential.moving(Arrays.copyOf(new double[] {0.3, -0.2, 0.1}, axes)))
                .withUndercooling(
                    undercooling.moving(Arrays.copyOf(new double[] {-0.1, 0.25, 0.2}, axes))))
        .stage(stage, conserved ? drive : drive.withRamp(Parameter.CHEMICAL_POTENTIAL, 0.15))
        .build();
  }

  private static double[] results(Problem problem) throws IOException {
    try (var run =
        Samples.from(
            problem,
            at ->
                0.1
                    + 0.3 * cos(at.x())
                    + 0.25 * sin(at.y() + 0.3)
                    + 0.2 * cos(at.x() + at.y() - at.z()))) {
      run.run();
      Thermodynamics end = run.thermodynamics();
      return new double[] {
        end.energyDensity(),
        run.kineticEnergy() / run.grid().volume(),
        Samples.values(run)[3 + 2 * problem.grid().points(0)],
        end.stress(0, 0)
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"spfc, 0, false", "spfc, 0.5, true", "xpfc, 0.5, false", "two modes, 0, true"})
  void aRestartKeepsTheBits(String model, double inertia, boolean adaptive, @TempDir Path directory)
      throws IOException {
    Problem first =
        driven(
            model, "12x9", inertia, false, adaptive ? Stage.adaptive(0.5) : Stage.fixed(0.5, 0.1));
    Problem problem =
        first.toBuilder()
            .stage(Stage.fixed(1, 0.1), Drive.NONE.withRamp(Parameter.TEMPERATURE, 1e-3))
            .build();
    double[] whole = Samples.finalValues(problem);
    for (int steps : new int[] {1, 5, 7}) {
      assertThat(
              Samples.finalValuesAcrossRestart(problem, steps, directory.resolve("after" + steps)))
          .isEqualTo(whole);
    }
    Problem without =
        problem.toBuilder().flow(Flow.nonconserved(0.05).withInertia(inertia, 0.7)).build();
    assertThatThrownBy(
            () -> Checkpoints.in(directory.resolve("after1")).restore(without, 1, _ -> {}))
        .hasMessageContaining("model.potential");
  }

  /** A mode obeys {@code a′ = −k²·(H·a + V·exp(−i·k·c·t))}, and starts at 0. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStableMeltRespondsLinearlyToAMovingPotential(boolean adaptive) throws IOException {
    double k = 2 * TURN / 16;
    double strength = 1e-6;
    double rate = k * k * (Math.pow(1 - k * k, 2) - 0.1 + 3 * 0.4 * 0.4);
    double frequency = 0.8 * k;
    Problem problem =
        Problem.of(Model.PFC, 0.1, Grid.square(15, 16))
            .flow(
                Flow.conserved()
                    .withPotential(
                        SpacePattern.of("wave", (_, y, _) -> strength * cos(k * y)).moving(0, 0.8)))
            .stage(adaptive ? new Stage.Adaptive(6, 1e-6, 10) : Stage.fixed(6, 0.004))
            .build();
    try (var run = Samples.from(problem, _ -> 0.4)) {
      run.run();
      double[] values = Samples.values(run);
      DoubleUnaryOperator steady =
          phase ->
              -k
                  * k
                  * strength
                  * (rate * cos(phase) - frequency * sin(phase))
                  / (rate * rate + frequency * frequency);
      for (int row = 0; row < 15; row++) {
        double phase = k * row * 16 / 15;
        double exact =
            steady.applyAsDouble(phase - 6 * frequency)
                - Math.exp(-6 * rate) * steady.applyAsDouble(phase);
        assertThat(values[15 * row] - 0.4).isCloseTo(exact, within(1e-4 * strength));
      }
    }
  }

  /**
   * Steps that grew long in the stable melt must not pass over the ramp's end, and damp the
   * crystal.
   */
  @Test
  void adaptiveStepsFindTheCrystalThatARampMakesPossible() throws IOException {
    var sizes = new ArrayList<Double>();
    for (Stage stage : List.of(Stage.fixed(700, 0.1), new Stage.Adaptive(700, 1e-4, 1e4))) {
      Problem problem =
          Problem.of(Model.PFC, 0.22, Grid.square(9, TURN))
              .stage(stage, Drive.NONE.withRamp(Parameter.EPSILON, 0.33))
              .build();
      try (var run = Samples.from(problem, at -> 0.3 + 1e-6 * cos(at.x()))) {
        run.run();
        sizes.add(Samples.values(run)[0] - 0.3);
      }
    }
    // The rate is ε − 0.27, whose integral is 3.5.
    assertThat(sizes)
        .allSatisfy(size -> assertThat(size / 1e-6).isCloseTo(Math.exp(3.5), within(0.7)));
  }

  @ParameterizedTest
  @CsvSource({"spfc, true", "two modes, true", "xpfc, false"})
  void aRelaxationEndsWhereALongRunDoes(String model, boolean conserved) throws IOException {
    Grid grid = Grid.of(new int[] {12, 9}, new double[] {4, 3});
    Flow flow =
        (conserved ? Flow.conserved() : Flow.nonconserved(0.1))
            .withPotential(SpacePattern.of("V", (x, _, _) -> 0.02 + 0.1 * cos(TURN * x / 4)))
            .withUndercooling(
                SpacePattern.of("U", (x, y, _) -> -0.4 + 0.3 * sin(TURN * (x / 4 + y / 3))));
    Problem problem =
        Problem.of(StrainTest.energy(model), grid).flow(flow).stage(Stage.fixed(200, 0.5)).build();
    try (Field start = Samples.noise(grid, 0.1, 0.3, 7);
        var relaxation = Relaxation.start(problem.freeEnergy(), flow, start, 1)) {
      assertThat(relaxation.run(Relaxation.Box.FIXED, 1e-10, _ -> true)).isTrue();
      relaxation.copyField(start);
      assertThat(start.data().toArray(ValueLayout.JAVA_DOUBLE))
          .containsExactly(Samples.finalValues(problem), within(1e-8));
    }
  }

  @Test
  void noiseMayEndBeforeAnAdaptiveStageButNotWithinIt() {
    var warm =
        Problem.of(Model.PFC, 0.2, Samples.grid(5, 5)).flow(Flow.conserved().withNoise(1e-3, 1));
    Drive quench = Drive.NONE.withRamp(Parameter.TEMPERATURE, 0);
    assertThatThrownBy(() -> warm.stage(Stage.adaptive(2), quench))
        .hasMessageContaining("thermal noise");
    Problem problem = warm.stage(Stage.fixed(2, 1), quench).stage(Stage.adaptive(4)).build();
    assertThat(
            DoubleStream.of(0, 0.5, 2, 3).map(time -> problem.valueAt(Parameter.TEMPERATURE, time)))
        .containsExactly(1e-3, 7.5e-4, 0.0, 0.0);
  }
}
