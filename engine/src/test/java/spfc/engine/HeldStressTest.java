package spfc.engine;

import static java.lang.Math.cos;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spfc.engine.field.Component.XX;
import static spfc.engine.field.Component.XY;
import static spfc.engine.field.Component.YY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.engine.field.Grid;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;
import spfc.engine.problem.Thermodynamics;

class HeldStressTest {
  private static final double SPACING = 7.265528;

  /** Relaxed cells of the triangular crystal, side by side. */
  private static Problem.Builder triangular(int across, int up) {
    return Problem.of(
        Model.PFC,
        0.25,
        Grid.of(
            new int[] {12 * across, 18 * up},
            new double[] {across * SPACING, up * Math.sqrt(3) * SPACING}));
  }

  private static Simulation crystal(Problem problem, double disturbance) {
    int across = problem.grid().points(0) / 12;
    int up = problem.grid().points(1) / 18;
    var random = new SplittableRandom(1);
    return Samples.from(
        problem,
        at ->
            -0.25
                + 0.52 * (cos(across * at.x()) * cos(up * at.y()) + cos(2 * up * at.y()) / 2)
                + disturbance * random.nextDouble(-1, 1));
  }

  /** From C11 = 0.15522 and C12 = 0.05182, by second differences of the relaxed energy in NumPy. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSlowPullWithFreeSidesGivesYoungsModulusAndPoissonsRatio(boolean adaptive)
      throws IOException {
    Problem problem =
        triangular(1, 1)
            .stage(Stage.adaptive(200), Drive.NONE.withStress(XX, 0).withStress(YY, 0))
            .stage(
                adaptive ? Stage.adaptive(400) : Stage.fixed(400, 1),
                Drive.NONE.withStrain(XX, 2e-4).withStress(YY, 0))
            .build();
    try (var run = crystal(problem, 0)) {
      run.run();
      assertThat(run.thermodynamics().stress(0, 0) / 2e-4).isCloseTo(0.1379, withinPercentage(0.5));
      assertThat(-run.strain().yy() / 2e-4).isCloseTo(0.334, withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SPFC, 1, DOUBLE, false, 0",
    "SPFC, 1, DOUBLE, true, 0",
    "SPFC, 1, SINGLE, false, 1e-4",
    "PFC, 2, SINGLE, true, 0",
    "PFC, 2, DOUBLE, false, 1e-4"
  })
  void theStressIsMetAtEveryStepAndAcrossARestart(
      Model model,
      int modes,
      Precision precision,
      boolean adaptive,
      double temperature,
      @TempDir Path directory)
      throws IOException {
    Problem problem =
        Problem.of(
                FreeEnergy.modes(
                    model,
                    0.5,
                    List.of(1.0, 1.41).subList(0, modes),
                    Collections.nCopies(modes, 0.0),
                    model == Model.PFC ? -0.6 : 0),
                Grid.of(new int[] {30, 27}, new double[] {20, 19}))
            .flow(Flow.conserved().withNoise(temperature, 1))
            .precision(precision)
            .stage(Stage.fixed(60, 0.5))
            .stage(
                adaptive ? Stage.adaptive(80) : Stage.fixed(80, 0.5),
                Drive.NONE.withStrain(XX, 0.06).withStress(YY, 0).withStress(XY, 0.002))
            .build();
    var misses = new ArrayList<Double>();
    double[] largest = {0};
    double[] whole;
    try (var run = Samples.fromNoise(problem, 1)) {
      run.observeSteps(
          (now, time) -> {
            if (time > 60) {
              Thermodynamics state = now.thermodynamics();
              misses.add(
                  Math.max(Math.abs(state.stress(1, 1)), Math.abs(state.stress(0, 1) - 0.002)));
              largest[0] = Math.max(largest[0], Math.abs(state.stress(0, 0)));
            }
          });
      run.run();
      whole = Samples.values(run);
    }
    assertThat(misses).hasSizeGreaterThan(15).allMatch(miss -> miss < 1e-3 * largest[0]);
    for (int steps : new int[] {120, 121, 133}) {
      assertThat(Samples.finalValuesAcrossRestart(problem, steps, directory.resolve("at" + steps)))
          .isEqualTo(whole);
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Start.class,
      names = {"EULER", "GHOST"})
  void fixedStepsKeepTheirOrder(Start start) throws IOException {
    var ends = new ArrayList<double[]>();
    for (double dt : new double[] {0.04, 0.02, 0.01}) {
      Problem problem =
          triangular(1, 1)
              .start(start)
              .stage(Stage.fixed(4, dt), Drive.NONE.withStrain(XY, 0.1).withStress(XX, 0.005))
              .build();
      try (var run = crystal(problem, 0)) {
        run.run();
        ends.add(Samples.values(run));
      }
    }
    double ratio =
        Samples.distance(ends.get(0), ends.get(1)) / Samples.distance(ends.get(1), ends.get(2));
    assertThat(Math.log(ratio) / Math.log(2)).isBetween(1.8, 2.2);
  }

  @Test
  @Tag("slow")
  void aPerfectCrystalYieldsAtTheSameStrainWithEitherKindOfStep() throws IOException {
    assertThat(yieldStrain(Stage.adaptive(2000)))
        .isCloseTo(yieldStrain(Stage.fixed(2000, 0.25)), withinPercentage(2));
  }

  /** The strain at which a faint disturbance has first grown to break the crystal's period. */
  private static double yieldStrain(Stage pull) throws IOException {
    Problem problem =
        triangular(5, 3)
            .stage(Stage.fixed(1, 0.25), Drive.NONE.withStrain(XY, 0.15))
            .stage(pull, Drive.NONE.withStrain(XY, 0.5))
            .build();
    try (var run = crystal(problem, 1e-4)) {
      run.observeSteps(
          (now, _) -> {
            double[] field = Samples.values(now);
            if (IntStream.range(0, field.length)
                .anyMatch(
                    at ->
                        Math.abs(field[at] - field[at / 60 * 60 + (at + 12) % 60]) > 0.1
                            || Math.abs(field[at] - field[(at + 18 * 60) % field.length]) > 0.1)) {
              now.stop();
            }
          });
      run.run();
      assertThat(run.isFinished()).isFalse();
      return run.strain().xy();
    }
  }

  /** The crystal's strength is under 0.015. A stress of 0.5 is beyond even its first response. */
  @ParameterizedTest
  @CsvSource({"0.015, false", "0.015, true", "0.5, false", "-5, true"})
  void aStressThatCannotBeBorneLeavesAStepThatCanBeSaved(
      double stress, boolean adaptive, @TempDir Path directory) throws IOException {
    Problem problem =
        triangular(1, 1)
            .stage(Stage.fixed(50, 1))
            .stage(
                adaptive ? Stage.adaptive(5000) : Stage.fixed(5000, 0.5),
                Drive.NONE.withStress(XX, stress))
            .build();
    try (var run = crystal(problem, 0)) {
      assertThatThrownBy(run::run)
          .isInstanceOf(OverloadException.class)
          .hasMessageContaining("cannot bear the stress xx = " + stress);
      assertThat(Math.abs(run.strain().xx())).isLessThan(0.5);
      Checkpoints.in(directory).save(run);
      try (var again =
          Checkpoints.in(directory).restore(problem, 1, System.err::println).orElseThrow()) {
        assertThat(again.time()).isEqualTo(run.time());
        assertThat(again.grid()).isEqualTo(run.grid());
        assertThat(Samples.values(again)).isEqualTo(Samples.values(run));
        assertThatThrownBy(again::run).isInstanceOf(OverloadException.class);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void stripesKeepTheLengthAlongWhichTheyHaveNoStiffness(boolean adaptive) throws IOException {
    Problem problem =
        Problem.of(Model.PFC, 0.5, Grid.of(new int[] {48, 10}, new double[] {44.9, 9}))
            .stage(Stage.adaptive(100))
            .stage(
                adaptive ? Stage.adaptive(150) : Stage.fixed(150, 0.5),
                Drive.NONE.withStrain(XX, 0.02).withStress(YY, 0))
            .build();
    try (var run = Samples.from(problem, at -> 0.5 * cos(7 * at.x()))) {
      run.run();
      assertThat(run.strain().yy()).isCloseTo(0, within(1e-12));
    }
  }
}
