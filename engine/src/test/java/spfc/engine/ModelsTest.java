package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** Properties that every kernel, cubic term and flow must have. */
class ModelsTest {
  private static final Grid PLANE = Samples.grid(15, 12);
  private static final Grid THREE_DIMENSIONS =
      Grid.of(new int[] {7, 6, 9}, new double[] {7, 6.5, 8});
  private static final FreeEnergy TWO_MODES =
      FreeEnergy.modes(Model.PFC, 0.25, List.of(1.0, Math.sqrt(2)), List.of(0.0, 0.02), 0.5);

  static IntStream seeds() {
    return IntStream.range(0, 16);
  }

  /** Runs through the four kinds of kernel, each with both flows and in both dimensions. */
  private static Problem.Builder randomProblem(int seed) {
    var random = new SplittableRandom(seed);
    double epsilon = random.nextDouble(0.8);
    double cubic = random.nextDouble(-1, 1);
    List<Double> modes = random.doubles(random.nextInt(1, 4), 0.7, 1.6).boxed().toList();
    List<Double> offsets = random.doubles(modes.size(), 0, 0.1).boxed().toList();
    double ripple = random.nextDouble(3, 9);
    FreeEnergy energy =
        switch (seed % 4) {
          case 0 -> FreeEnergy.modes(Model.SPFC, epsilon, modes, offsets, 0);
          case 1 -> FreeEnergy.modes(Model.PFC, epsilon, modes, offsets, cubic);
          case 2 ->
              FreeEnergy.xpfc(
                  modes.stream()
                      .map(
                          k ->
                              new CorrelationPeak(
                                  k, random.nextDouble(0.6, 1.3), random.nextDouble(0.1, 0.5)))
                      .toList());
          default ->
              FreeEnergy.kernel(
                  Model.PFC,
                  k -> Math.abs(Math.sin(ripple * k)) * k - epsilon,
                  epsilon,
                  modes,
                  cubic);
        };
    Flow flow =
        seed / 4 % 2 == 0 ? Flow.conserved() : Flow.nonconserved(random.nextDouble(-0.3, 0.3));
    return Problem.of(energy, seed < 8 ? PLANE : THREE_DIMENSIONS).flow(flow);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theModifiedEnergyNeverRises(int seed) throws IOException {
    for (double dt : new double[] {0.01, 0.1, 1, 10}) {
      List<Double> energies =
          follow(
              randomProblem(seed).tolerance(1e-13).stage(Stage.fixed(30 * dt, dt)).build(),
              Simulation::modifiedEnergy);
      for (int step = 1; step < energies.size(); step++) {
        assertThat(energies.get(step)).isLessThanOrEqualTo(energies.get(step - 1) + 1e-11);
      }
      assertThat(energies.getLast()).isLessThan(energies.getFirst());
    }
  }

  /** Halving the step divides the difference between successive solutions by 2^order. */
  @ParameterizedTest
  @MethodSource("seeds")
  void stepsHaveSecondOrder(int seed) throws IOException {
    double[] coarse = smoothRun(seed, Stage.fixed(1, 1.0 / 100));
    double[] middle = smoothRun(seed, Stage.fixed(1, 1.0 / 200));
    double[] fine = smoothRun(seed, Stage.fixed(1, 1.0 / 400));
    double order =
        Math.log(Samples.distance(coarse, middle) / Samples.distance(middle, fine)) / Math.log(2);
    assertThat(order).isCloseTo(2, within(0.15));
    assertThat(Samples.distance(fine, smoothRun(seed, new Stage.Adaptive(1, 1e-7, 1))))
        .isLessThan(Samples.distance(coarse, fine));
  }

  private static double[] smoothRun(int seed, Stage stage) throws IOException {
    Problem problem = randomProblem(seed).tolerance(1e-13).stage(stage).build();
    Grid grid = problem.grid();
    try (var field = Field.zeros(grid)) {
      for (int index = 0; index < grid.size(); index++) {
        double x = 2 * Math.PI * index / grid.points(0);
        double y = 2 * Math.PI * Math.floorDiv(index, grid.points(0)) / grid.points(1);
        field.set(index, 0.1 + 0.3 * Math.cos(x) + 0.1 * Math.sin(y));
      }
      try (var simulation = Simulation.start(problem, field, 1)) {
        simulation.run();
        return Samples.values(simulation);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void adaptiveStepsLowerTheEnergyAndGrowLong(int seed) throws IOException {
    var scheme = seed % 3 == 0 ? AdaptiveScheme.BDF2 : AdaptiveScheme.BDF3;
    List<Double> energies =
        follow(
            randomProblem(seed)
                .adaptiveScheme(scheme)
                .stage(new Stage.Adaptive(300, 1e-3, 100))
                .build(),
            Simulation::energy);
    for (int step = 1; step < energies.size(); step++) {
      assertThat(energies.get(step)).isLessThanOrEqualTo(energies.get(step - 1) + 1e-11);
    }
    assertThat(energies).hasSizeLessThan(1500);
  }

  /** A uniform field obeys φ′ = μ₀ − L(0)·φ + g·φ² − φ³, here from 0 to the root 0.2. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMassFollowsTheChemicalPotential(boolean adaptive) throws IOException {
    var energy = FreeEnergy.modes(Model.PFC, 0, List.of(1.0), List.of(0.0), 0.1);
    Problem problem =
        Problem.of(energy, PLANE)
            .flow(Flow.nonconserved(0.2 - 0.1 * 0.04 + 0.008))
            .stage(adaptive ? Stage.adaptive(40) : Stage.fixed(40, 0.1))
            .build();
    try (var field = Field.zeros(PLANE);
        var simulation = Simulation.start(problem, field, 1)) {
      simulation.run();
      assertThat(simulation.mass()).isCloseTo(0.2, within(1e-5));
      assertThat(Samples.values(simulation)[17]).isCloseTo(simulation.mass(), within(1e-12));
      assertThat(simulation.energy() / PLANE.volume())
          .isCloseTo(0.02 - 0.0008 / 3 + 0.0004 - 0.204 * 0.2, within(1e-10));
      assertThat(simulation.steps()).isLessThanOrEqualTo(400);
    }
  }

  @ParameterizedTest
  @CsvSource({"SPFC, PSD", "PFC, NCG"})
  void aFunctionTakesTheStepsOfItsPolynomial(Model model, Method method) throws IOException {
    var given = FreeEnergy.kernel(model, k -> Math.pow(1 - k * k, 2) - 0.5, 0.5, List.of(1.0), 0);
    List<double[]> fields = new ArrayList<>();
    for (FreeEnergy energy : List.of(given, FreeEnergy.of(model, 0.5))) {
      fields.add(
          Samples.finalValues(
              Problem.of(energy, Samples.grid(10, 19, 9))
                  .method(method)
                  .tolerance(1e-13)
                  .stage(Stage.fixed(2, 0.25))
                  .build()));
    }
    assertThat(fields.get(0)).containsExactly(fields.get(1), within(1e-11));
  }

  @Test
  void aKernelBelowItsBoundIsRefused() {
    var energy =
        FreeEnergy.kernel(Model.PFC, k -> Math.pow(1 - k * k, 2) - 0.5, 0.1, List.of(1.0), 0);
    assertThatThrownBy(
            () -> Samples.fromNoise(Problem.of(energy, PLANE).stage(Stage.fixed(1, 1)).build(), 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("at least -epsilon");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6, 7, 12})
  void aRestartKeepsTheBits(int seed, @TempDir Path directory) throws IOException {
    Problem problem =
        randomProblem(seed).stage(Stage.fixed(1, 0.1)).stage(Stage.adaptive(3)).build();
    assertThat(Samples.finalValuesAcrossRestart(problem, 6, directory))
        .containsExactly(Samples.finalValues(problem));
  }

  @Test
  void aCheckpointRefusesAnotherModel(@TempDir Path directory) throws IOException {
    var checkpoints = Checkpoints.in(directory);
    Function<FreeEnergy, Problem.Builder> of =
        energy -> Problem.of(energy, PLANE).stage(Stage.fixed(1, 0.1));
    try (var simulation = Samples.fromNoise(of.apply(TWO_MODES).build(), 1)) {
      checkpoints.save(simulation);
    }
    Map.of(
            "model.modes",
            of.apply(FreeEnergy.of(Model.PFC, 0.25)),
            "model.kind",
            of.apply(FreeEnergy.xpfc(List.of(new CorrelationPeak(1, 1, 1)))),
            "model.kernel",
            of.apply(FreeEnergy.kernel(Model.PFC, k -> k, 0.25, List.of(1.0), 0.5)),
            "model.dynamics",
            of.apply(TWO_MODES).flow(Flow.nonconserved(0)),
            "model.temperature",
            of.apply(TWO_MODES).flow(Flow.conserved().withNoise(1e-3, 1)))
        .forEach(
            (key, other) ->
                assertThatThrownBy(() -> checkpoints.restore(other.build(), 1, System.err::println))
                    .isInstanceOf(CheckpointException.class)
                    .hasMessageContaining(key));
  }

  private static List<Double> follow(Problem problem, ToDoubleFunction<Simulation> measure)
      throws IOException {
    List<Double> values = new ArrayList<>();
    try (var simulation = Samples.fromNoise(problem, 1)) {
      simulation.observeSteps((state, _) -> values.add(measure.applyAsDouble(state)));
      simulation.run();
    }
    return values;
  }
}
