package spfc.engine;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class RelaxationTest {
  private static final FreeEnergy SQUARES = FreeEnergy.of(Model.SPFC, 0.5);

  /** Two grains at ±atan(1/5), cut off sharply. */
  private static Field bicrystal() {
    double a = 7.4856;
    double angle = Math.atan(0.2);
    Grid grid =
        Grid.of(new int[] {135, 45}, new double[] {3 * Math.sqrt(26) * a, Math.sqrt(26) * a});
    var field = Field.zeros(grid);
    for (int index = 0; index < grid.size(); index++) {
      double x = index % 135 * grid.spacing(0);
      double y = Math.floorDiv(index, 135) * grid.spacing(1);
      double turn = index % 135 < 67 ? angle : -angle;
      field.set(
          index,
          0.7
              * (Math.cos(2 * Math.PI / a * (x * Math.cos(turn) + y * Math.sin(turn)))
                  + Math.cos(2 * Math.PI / a * (y * Math.cos(turn) - x * Math.sin(turn)))));
    }
    return field;
  }

  /** Four points to a wavelength are π/2 apart. */
  @Test
  void aBoxThatOutgrowsItsGridDoesNotConverge() {
    try (var field = Field.zeros(Grid.of(new int[] {45, 45}, new double[] {32, 32}))) {
      new Noise(0.05, 1).addTo(field);
      try (var relaxation =
          Relaxation.start(FreeEnergy.of(Model.SPFC, 2), Flow.conserved(), field, 1)) {
        assertThat(relaxation.isTooCoarse()).isFalse();
        assertThat(relaxation.run(Relaxation.Box.SIDES, 1e-8, _ -> true)).isFalse();
        assertThat(Math.max(relaxation.grid().spacing(0), relaxation.grid().spacing(1)))
            .isGreaterThan(Math.PI / 2);
      }
    }
  }

  @Test
  void itNeedsAThirdOfTheEvaluationsOfAdaptiveSteps() throws IOException {
    try (Field field = bicrystal();
        var relaxation = Relaxation.start(SQUARES, Flow.conserved(), field, 1);
        var steps =
            Simulation.start(
                Problem.of(SQUARES, field.grid()).stage(Stage.adaptive(1e4)).build(), field, 1)) {
      steps.run();
      double energy = steps.energy() + 1e-6 * Math.abs(steps.energy());
      try (var again = Simulation.start(steps.problem(), field, 1)) {
        again.observeSteps(
            (state, _) -> {
              if (state.energy() <= energy) {
                state.stop();
              }
            });
        again.run();
        relaxation.run(Relaxation.Box.FIXED, 1e-10, so -> so.energy() > energy);

        assertThat(relaxation.energy()).isLessThanOrEqualTo(energy);
        assertThat(3 * relaxation.evaluations()).isLessThanOrEqualTo(again.evaluations());
      }
    }
  }

  @Test
  void theSidesFindTheLatticeConstantWithTheSameBitsOnAnyThreads() {
    List<Object> outcomes = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      try (var field = Field.zeros(Grid.of(new int[] {189, 189}, new double[] {70, 65}))) {
        for (int index = 0; index < 189 * 189; index++) {
          field.set(
              index,
              0.1
                  + Math.cos(2 * Math.PI * index / 21)
                  + Math.cos(2 * Math.PI * Math.floorDiv(index, 189) / 21));
        }
        try (var relaxation = Relaxation.start(SQUARES, Flow.conserved(), field, threads)) {
          assertThat(relaxation.run(Relaxation.Box.SIDES, 1e-8, _ -> true)).isTrue();
          assertThat(
                  new double[] {relaxation.grid().length(0) / 9, relaxation.grid().length(1) / 9})
              .containsExactly(new double[] {7.485591, 7.485591}, within(1e-5));
          assertThat(relaxation.thermodynamics().mass()).isCloseTo(0.1, within(1e-14));
          outcomes.add(relaxation.thermodynamics());
        }
      }
    }
    assertThat(outcomes.get(1)).isEqualTo(outcomes.get(0));
  }

  /**
   * From faint noise, a constant or a melting pattern; a step of the flow must then move nothing.
   */
  @ParameterizedTest
  @CsvSource({
    "true, 0.1, 1e-9",
    "true, 0.6, 0.3",
    "true, 0.1, 1e-300",
    "false, 0, 1e-300",
    "false, 0.1, 0.1"
  })
  void itEndsAtASteadyState(boolean conserved, double mean, double noise) throws IOException {
    var energy = FreeEnergy.modes(Model.PFC, 0.2, List.of(1.0, 1.5), List.of(0.0, 0.1), -0.3);
    Flow flow = conserved ? Flow.conserved() : Flow.nonconserved(0.4);
    try (Field field = Samples.noise(Samples.grid(27, 25), mean, noise, 1);
        var relaxation = Relaxation.start(energy, flow, field, 1)) {
      double mass = DoubleStream.of(field.data().toArray(JAVA_DOUBLE)).average().orElseThrow();
      assertThat(relaxation.run(Relaxation.Box.FIXED, 1e-9, so -> so.evaluations() < 3000))
          .isTrue();
      relaxation.copyField(field);
      assertThat(relaxation.residual()).isLessThan(1e-9);
      assertThat(
              conserved
                  ? relaxation.thermodynamics().mass()
                  : relaxation.thermodynamics().chemicalPotential())
          .isCloseTo(conserved ? mass : 0.4, within(1e-9));
      try (var simulation =
          Simulation.start(
              Problem.of(energy, field.grid()).flow(flow).stage(Stage.fixed(1, 1)).build(),
              field,
              1)) {
        simulation.run();
        assertThat(Samples.values(simulation))
            .containsExactly(field.data().toArray(JAVA_DOUBLE), within(1e-8));
      }
      if (noise == 1e-9) {
        assertThat(DoubleStream.of(field.data().toArray(JAVA_DOUBLE)).max().orElseThrow())
            .isGreaterThan(0.4);
      }
    }
  }

  /** The search leaves a saddle soon after it has met the tolerance there. */
  @Test
  void itEndsAsSoonAsItsResidualIsSmallEnough() {
    var energy =
        FreeEnergy.modes(Model.PFC, 0.25, List.of(1.0, Math.sqrt(2)), List.of(0.0, 0.0), 0);
    try (Field field = Samples.noise(Samples.grid(45, 27), -0.1, 0.3, 1);
        var relaxation = Relaxation.start(energy, Flow.conserved(), field, 1)) {
      var residuals = new ArrayList<Double>();
      assertThat(relaxation.run(Relaxation.Box.FIXED, 1e-8, so -> residuals.add(so.residual())))
          .isTrue();
      relaxation.copyField(field);
      double[] values = field.data().toArray(JAVA_DOUBLE);
      double mean = DoubleStream.of(values).average().orElseThrow();
      double size =
          Math.sqrt(
              DoubleStream.of(values)
                  .map(value -> Math.pow(value - mean, 2))
                  .average()
                  .orElseThrow());
      assertThat(Collections.min(residuals)).isGreaterThan(1e-8 * size);
      assertThat(relaxation.residual()).isLessThanOrEqualTo(1e-8 * size);
    }
  }

  /** On so fine a grid the round-off of the gradient's term is far above the tolerance. */
  @Test
  void itSaysWhenItHasStalled() {
    try (var field = Field.zeros(Grid.of(new int[] {6561, 1}, new double[] {7.5, 1}))) {
      for (int x = 0; x < 6561; x++) {
        field.set(x, Math.cos(2 * Math.PI * x / 6561));
      }
      try (var relaxation =
          Relaxation.start(FreeEnergy.of(Model.SPFC, 50), Flow.conserved(), field, 1)) {
        assertThat(relaxation.run(Relaxation.Box.FIXED, 1e-12, so -> so.evaluations() < 2000))
            .isFalse();
        assertThat(relaxation.hasStalled()).isTrue();
      }
    }
  }
}
