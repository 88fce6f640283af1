package spfc.engine;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.fft.RealFft;

class ThermalNoiseTest {
  private static final double TEMPERATURE = 1e-7;

  /**
   * Fluctuation and dissipation: V·⟨|φ̂|²⟩ = T/H, in shells and where the step resolves the decay.
   */
  @ParameterizedTest
  @CsvSource({"true, 45, 44, 0", "false, 36, 35, 0", "true, 12, 13, 14"})
  void aWarmMeltHasTheStructureFactorOfTheory(boolean conserved, int x, int y, int z)
      throws IOException {
    Grid grid =
        z == 0
            ? Grid.of(new int[] {x, y}, new double[] {1.5 * x, 1.6 * y})
            : Grid.of(new int[] {x, y, z}, new double[] {1.5 * x, 1.6 * y, 1.4 * z});
    double mean = 0.5;
    double cubic = 0.3;
    double dt = 0.1;
    var energy = FreeEnergy.modes(Model.PFC, 0.1, List.of(1.0), List.of(0.0), cubic);
    Flow flow =
        conserved ? Flow.conserved() : Flow.nonconserved(mean * (0.9 - cubic * mean + mean * mean));
    Problem problem =
        Problem.of(energy, grid)
            .flow(flow.withNoise(TEMPERATURE, 3))
            .stage(Stage.fixed(700, dt))
            .build();
    var ratios = new TreeMap<Integer, DoubleSummaryStatistics>();
    try (var field = Samples.noise(grid, mean, 1e-12, 1);
        var simulation = Simulation.start(problem, field, 1)) {
      double mass = simulation.mass();
      simulation.observe(
          Timetable.every(2),
          (state, time) ->
              forEachMode(
                  state,
                  (k, re, im) -> {
                    double h = 3 * mean * mean - 2 * cubic * mean - 0.1 + Math.pow(1 - k * k, 2);
                    if (time > 30 && k > 0.5 && (conserved ? k * k : 1) * h * dt <= 0.1) {
                      ratios
                          .computeIfAbsent((int) (4 * k), _ -> new DoubleSummaryStatistics())
                          .accept(grid.volume() * (re * re + im * im) * h / TEMPERATURE);
                    }
                  }));
      simulation.run();
      assertThat(simulation.mass() == mass).isEqualTo(conserved);
      assertThat(simulation.evaluations()).isLessThan(4 * simulation.steps());
    }
    ratios.values().removeIf(shell -> shell.getCount() < 10_000);
    assertThat(ratios.values())
        .hasSizeGreaterThan(1)
        .allSatisfy(shell -> assertThat(shell.getAverage()).isCloseTo(1, within(0.03)));
  }

  /**
   * From zeros, so short a step is its increment. Every mode within the cutoff must have the same
   * variance, also those that a half spectrum holds twice or that are their own mirror.
   */
  @ParameterizedTest
  @CsvSource({"8, 6, 0, 9", "4, 6, 5, 9", "19, 9, 0, 3.5"})
  void anIncrementIsWhiteAndNormalUpToTheCutoff(int x, int y, int z, double cutoff)
      throws IOException {
    Grid grid =
        z == 0
            ? Grid.of(new int[] {x, y}, new double[] {x, y})
            : Grid.of(new int[] {x, y, z}, new double[] {x, y, z});
    int draws = 600;
    var powers = new ArrayList<double[]>();
    var waveNumbers = new ArrayList<Double>();
    for (int seed = 0; seed < draws; seed++) {
      Problem problem =
          Problem.of(Model.PFC, 0, grid)
              .flow(Flow.nonconserved(0).withNoise(1, seed).withNoiseCutoff(cutoff))
              .stage(Stage.fixed(1e-12, 1e-12))
              .build();
      try (var field = Field.zeros(grid);
          var simulation = Simulation.start(problem, field, 1)) {
        simulation.run();
        DoubleStream.Builder power = DoubleStream.builder();
        waveNumbers.clear();
        forEachMode(
            simulation,
            (k, re, im) -> {
              waveNumbers.add(k);
              power.add((re * re + im * im) * grid.volume() / 2e-12);
            });
        powers.add(power.build().toArray());
      }
    }
    var squares = new DoubleSummaryStatistics();
    for (int index = 0; index < waveNumbers.size(); index++) {
      int mode = index;
      double variance = powers.stream().mapToDouble(power -> power[mode]).average().orElseThrow();
      if (waveNumbers.get(mode) > cutoff) {
        assertThat(variance).isLessThan(1e-12);
      } else {
        // Four standard deviations for a real mode.
        assertThat(variance).isCloseTo(1, within(4 * Math.sqrt(2.0 / draws)));
        powers.forEach(power -> squares.accept(power[mode] * power[mode]));
      }
    }
    // The fourth moment of a complex normal is 2, and that of the few real ones 3.
    assertThat(squares.getAverage()).isBetween(1.9, 2.3);
  }

  @Test
  void aRestartKeepsTheBitsAndASeedChangesThem(@TempDir Path directory) throws IOException {
    IntFunction<Problem> problem =
        seed ->
            Problem.of(Model.SPFC, 0.2, Samples.grid(18, 15))
                .flow(Flow.conserved().withNoise(1e-3, seed))
                .stage(Stage.fixed(1, 0.1))
                .stage(Stage.fixed(2, 0.2))
                .build();
    double[] whole = Samples.finalValues(problem.apply(1));
    assertThat(Samples.finalValuesAcrossRestart(problem.apply(1), 6, directory))
        .containsExactly(whole);
    assertThat(Samples.distance(Samples.finalValues(problem.apply(2)), whole)).isGreaterThan(1e-3);
    assertThatThrownBy(
            () -> Checkpoints.in(directory).restore(problem.apply(2), 1, System.err::println))
        .hasMessageContaining("initial.seed");
  }

  private interface ModeVisitor {
    void visit(double k, double real, double imaginary);
  }

  private static void forEachMode(Simulation simulation, ModeVisitor visitor) {
    Grid grid = simulation.problem().grid();
    try (var fft = RealFft.plan(grid.shape(), 1);
        var arena = Arena.ofConfined()) {
      MemorySegment spectrum = arena.allocate(fft.spectrumBytes(), 64);
      fft.forward(simulation.lendField(simulation.time()).data(), spectrum);
      double[] modes = spectrum.toArray(JAVA_DOUBLE);
      for (int mode = 0; mode < modes.length / 2; mode++) {
        double k2 = 0;
        for (int axis = 0, rest = mode; axis < grid.dimension(); axis++) {
          int count = axis == 0 ? grid.points(0) / 2 + 1 : grid.points(axis);
          k2 +=
              Math.pow(
                  2
                      * Math.PI
                      / grid.length(axis)
                      * Math.min(rest % count, grid.points(axis) - rest % count),
                  2);
          rest /= count;
        }
        visitor.visit(
            Math.sqrt(k2), modes[2 * mode] / grid.size(), modes[2 * mode + 1] / grid.size());
      }
    }
  }
}
