package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Seed;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;

/** Single precision against double, which the other tests hold to independent references. */
class SinglePrecisionTest {
  private static final FreeEnergy SQUARES = FreeEnergy.of(Model.SPFC, 0.5);

  /**
   * Odd, even, prime and tiny sides, so that every algorithm and every kind of transpose has a
   * turn.
   */
  static Stream<Problem.Builder> problems() {
    var twoModes = FreeEnergy.modes(Model.PFC, 0.3, List.of(1.0, 1.5), List.of(0.0, 0.1), 0.3);
    var peak = FreeEnergy.xpfc(List.of(new CorrelationPeak(2, 1.05, 0.3)));
    Stage steps = Stage.fixed(3, 0.1);
    return Stream.of(
        Problem.of(SQUARES, Samples.grid(45, 35)).stage(steps).stage(Stage.adaptive(20)),
        Problem.of(SQUARES, Samples.grid(20, 19, 12)).scheme(Scheme.ONE).stage(steps),
        Problem.of(twoModes, Samples.grid(47, 25))
            .flow(Flow.nonconserved(0.1))
            .stage(Stage.adaptive(10)),
        Problem.of(peak, Samples.grid(45, 3, 9))
            .flow(Flow.conserved().withNoise(1e-3, 5))
            .stage(steps),
        Problem.of(Model.PFC, 0.25, Samples.grid(35, 20))
            .flow(Flow.nonconserved(0).withNoise(1e-2, 1))
            .stage(steps));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void itFollowsDoubleAndRepeatsToTheBit(Problem.Builder problem, @TempDir Path directory)
      throws IOException {
    double[] expected = Samples.finalValues(problem.build());
    Problem single = problem.precision(Precision.SINGLE).build();
    double[] values = Samples.finalValues(single);
    assertThat(Samples.distance(values, expected)).isBetween(1e-9, 2e-4);
    assertThat(values).isEqualTo(DoubleStream.of(values).map(value -> (float) value).toArray());
    assertThat(Samples.finalValuesAcrossRestart(single, 7, directory)).isEqualTo(values);
  }

  @Test
  void anyNumberOfThreadsGivesTheSameBits() throws IOException {
    Problem problem =
        Problem.of(SQUARES, Samples.grid(45, 45, 35))
            .precision(Precision.SINGLE)
            .stage(Stage.fixed(0.3, 0.1))
            .build();
    try (var shared = Samples.fromNoise(problem, 5)) {
      shared.run();
      assertThat(shared.threads()).isGreaterThan(1);
      assertThat(Samples.values(shared)).isEqualTo(Samples.finalValues(problem));
    }
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void aCheckpointGoesOnInTheOtherPrecision(Precision first, @TempDir Path directory)
      throws IOException {
    var problem = Problem.of(SQUARES, Samples.grid(45, 35)).stage(Stage.fixed(1, 0.1));
    try (var simulation = Samples.fromNoise(problem.precision(first).build(), 1)) {
      simulation.run();
      long size = Files.size(Checkpoints.in(directory).save(simulation));
      assertThat(size - 4L * 23 * 35 * 2 * first.bytes()).as("the header").isBetween(0L, 1500L);
    }
    Problem other =
        problem.precision(Precision.values()[1 - first.ordinal()]).build().extendedTo(2);
    try (var resumed = Checkpoints.in(directory).restore(other, 1, _ -> {}).orElseThrow()) {
      resumed.run();
      assertThat(
              Samples.distance(
                  Samples.values(resumed),
                  Samples.finalValues(other.toBuilder().precision(Precision.DOUBLE).build())))
          .isBetween(1e-10, 1e-5);
    }
  }

  @Test
  void aRelaxationFindsTheLatticeConstant() {
    try (var field = Field.zeros(Grid.of(new int[] {45, 35}, new double[] {15.4, 14.7}))) {
      new Seed(
              new Crystal(Lattice.SQUARE, 0.7, 0.84),
              List.of(7.7, 7.3),
              Double.POSITIVE_INFINITY,
              0)
          .addTo(field);
      try (var relaxation =
          Relaxation.start(SQUARES, Flow.conserved(), field, 1, Precision.SINGLE)) {
        assertThat(relaxation.run(Relaxation.Box.SIDES, 2e-6, so -> so.evaluations() < 2000))
            .isTrue();
        assertThat(relaxation.grid().length(0) / 2).isCloseTo(7.485591, within(1e-3));
        assertThat(relaxation.grid().length(1) / 2).isCloseTo(7.485591, within(1e-3));
      }
    }
  }

  /**
   * Every wave of this box is shorter than the unstable ones, and decays at a rate of 3.6 or more.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMeltThatDecaysToNothingStaysClearOfSubnormals(boolean adaptive, @TempDir Path directory)
      throws IOException {
    Grid grid = Grid.square(9, 4);
    Problem problem =
        Problem.of(SQUARES, grid)
            .precision(Precision.SINGLE)
            .stage(adaptive ? Stage.adaptive(100) : Stage.fixed(100, 0.1))
            .build();
    try (Field field = Samples.noise(grid, 0, 0.1, 1);
        var simulation = Simulation.start(problem, field, 1)) {
      simulation.run();
      assertThat(
              DoubleStream.of(Samples.values(simulation))
                  .map(value -> Math.abs(value - simulation.mass())))
          .allMatch(value -> value < 1e-9);
      assertThat(simulation.evaluations()).isLessThan(2000);
      byte[] file = Files.readAllBytes(Checkpoints.in(directory).save(simulation));
      var modes =
          ByteBuffer.wrap(file, file.length - 4 - 4 * 5 * 9 * 8, 4 * 5 * 9 * 8)
              .order(ByteOrder.LITTLE_ENDIAN)
              .asFloatBuffer();
      assertThat(IntStream.range(0, modes.limit()).mapToObj(modes::get))
          .allMatch(value -> value == 0 || Math.abs(value) >= Float.MIN_NORMAL);
    }
  }

  /**
   * The kernel is negative here, so any anti-Hermitian part of the spectrum would grow without
   * bound.
   */
  @Test
  void aStableMeltStaysAMeltForLong() throws IOException {
    Grid grid = Grid.square(45, 40);
    Problem problem =
        Problem.of(Model.PFC, 0.25, grid)
            .precision(Precision.SINGLE)
            .stage(Stage.fixed(2000, 1))
            .stage(Stage.adaptive(5000))
            .build();
    try (Field field = Samples.noise(grid, -0.5, 0.01, 1);
        var simulation = Simulation.start(problem, field, 1)) {
      simulation.run();
      double mean = simulation.mass();
      assertThat(simulation.energy() / grid.volume())
          .isCloseTo(0.375 * mean * mean + Math.pow(mean, 4) / 4, within(1e-7));
    }
  }

  @Test
  void aToleranceOutOfReachIsRefusedInEitherOrder() {
    Grid grid = Samples.grid(9, 9);
    assertThatThrownBy(() -> Problem.of(SQUARES, grid).tolerance(1e-10).precision(Precision.SINGLE))
        .hasMessageContaining("the least that it can is 2e-7");
    assertThatThrownBy(
            () ->
                Problem.of(SQUARES, grid)
                    .precision(Precision.SINGLE)
                    .stage(new Stage.Adaptive(1, 1e-6, 1)))
        .hasMessageContaining("the least that it can is 1e-5");
  }

  /**
   * The rounded levels lag by a quarter of a last bit in each step, which bounds the error.
   * Coefficients rounded near 1.5 would add several bits.
   */
  @ParameterizedTest
  @ValueSource(doubles = {6.1, 6.6, 7.3})
  void manyShortStepsGiveAFaintWaveItsExactRate(double side) throws IOException {
    Grid grid = Grid.square(5, side);
    double k2 = Math.pow(2 * Math.PI / side, 2);
    Problem problem =
        Problem.of(Model.PFC, 0.1, grid)
            .precision(Precision.SINGLE)
            .stage(Stage.fixed(20, 0.001))
            .build();
    try (Field field = Field.zeros(grid)) {
      for (int index = 0; index < grid.size(); index++) {
        field.set(index, 1e-5 * Math.cos(2 * Math.PI * index / 5));
      }
      try (var simulation = Simulation.start(problem, field, 1)) {
        simulation.run();
        double exact = 1e-5 * Math.exp(20 * k2 * (0.1 - Math.pow(1 - k2, 2)));
        assertThat(Samples.values(simulation)[0] / exact)
            .isCloseTo(1, within(20_000 * 0x1p-23 / 4));
      }
    }
  }
}
