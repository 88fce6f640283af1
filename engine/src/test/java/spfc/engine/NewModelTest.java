package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.engine.analysis.Analysis;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Seed;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.statics.Material;
import spfc.engine.statics.PerfectCrystal;

/**
 * The recipe for a new model in docs/architecture.md: this file has all of one, and nothing else
 * knows of it.
 */
class NewModelTest {
  /** A kernel that no other model has: a well at k = 2 that levels off on both sides. */
  private record Saturating(double epsilon) implements FreeEnergy {
    @Override
    public Model model() {
      return Model.PFC;
    }

    @Override
    public double kernel(double k) {
      return Math.tanh(4 * (k - 2) * (k - 2)) - epsilon;
    }

    @Override
    public List<Double> waveNumbers() {
      return List.of(2.0);
    }

    @Override
    public double cubic() {
      return 0.4;
    }

    @Override
    public String title() {
      return "A saturating kernel";
    }

    @Override
    public SequencedMap<String, Object> parameters() {
      return new TreeMap<>(Map.of("kind", "saturating", "epsilon", epsilon));
    }
  }

  private static final FreeEnergy MODEL = new Saturating(0.02);

  @Test
  void itRunsAndRestartsToTheBitButNotAsAnotherModel(@TempDir Path directory) throws IOException {
    Grid grid = Samples.grid(27, 15);
    Problem problem =
        Problem.of(MODEL, grid).stage(Stage.fixed(1, 0.1)).stage(Stage.adaptive(3)).build();
    assertThat(Samples.finalValuesAcrossRestart(problem, 15, directory))
        .isEqualTo(Samples.finalValues(problem));
    Problem other =
        Problem.of(new Saturating(0.03), grid)
            .stage(Stage.fixed(1, 0.1))
            .stage(Stage.adaptive(3))
            .build();
    assertThatThrownBy(() -> Checkpoints.in(directory).restore(other, 1, _ -> {}))
        .hasMessageContaining("model.epsilon = 0.02");
  }

  /**
   * Three waves of the amplitude B have the energy {@code −3εB²/4 − gB³/2 + 45B⁴/32}, which is
   * least at the root of {@code 45B² − 12gB − 12ε}.
   */
  @Test
  void itHasACrystalThatSeedsBuildAndTheAnalysisFinds() {
    Lattice lattice = Lattice.of(MODEL, 2, 0);
    var crystal = new PerfectCrystal(new Material(MODEL, Flow.conserved(), 0, lattice));
    assertThat(lattice).isEqualTo(Lattice.TRIANGULAR);
    assertThat(crystal.isStable()).isTrue();
    assertThat(crystal.waveNumber()).isCloseTo(2, within(1e-3));
    Crystal waves = Crystal.of(lattice, MODEL, 0);
    assertThat(waves.amplitude())
        .isCloseTo((4.8 + Math.sqrt(4.8 * 4.8 + 4 * 45 * 0.24)) / 90, withinPercentage(3));

    Grid grid =
        Grid.of(
            new int[] {45, 45},
            new double[] {5 * crystal.sides().get(0), 3 * crystal.sides().get(1)});
    try (var field = Field.zeros(grid)) {
      new Seed(waves, List.of(0.0, 0.0), Double.POSITIVE_INFINITY, 0).addTo(field);
      try (var analysis =
          Analysis.of(field, Problem.of(MODEL, grid).stage(Stage.adaptive(1)).build(), 1)) {
        assertThat(analysis.atoms().count()).isEqualTo(30);
      }
    }
  }
}
