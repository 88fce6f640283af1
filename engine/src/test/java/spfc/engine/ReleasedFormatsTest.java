package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** The fixtures were written with eight lanes and FMA; the build runs this with others too. */
class ReleasedFormatsTest {
  @ParameterizedTest
  @CsvSource({"version-1-plane, 12, 9, 0", "version-1-solid, 6, 10, 7"})
  void aReleasedCheckpointResumesToRoundOff(
      String name, int x, int y, int z, @TempDir Path directory) throws IOException {
    Problem problem =
        Problem.of(Model.SPFC, 0.5, z == 0 ? Samples.grid(x, y) : Samples.grid(x, y, z))
            .stage(Stage.fixed(0.5, 0.1))
            .stage(Stage.fixed(4, 0.1))
            .tolerance(1e-13)
            .build();
    try (var fixture = getClass().getResourceAsStream(name + ".ckpt")) {
      Files.copy(fixture, directory.resolve("step-000000000009.ckpt"));
    }
    try (var restored =
        Checkpoints.in(directory).restore(problem, 1, System.err::println).orElseThrow()) {
      assertThat(restored.steps()).isEqualTo(9);
      restored.run();
      assertThat(Samples.distance(Samples.values(restored), Samples.finalValues(problem)))
          .isLessThan(1e-12);
    }
  }

  /** The counts and the energy are those of the release that wrote version 1. */
  @Test
  void anAdaptiveCheckpointOfVersion1GoesOnWithBdf2(@TempDir Path directory) throws IOException {
    var checkpoints = copy("version-1-adaptive", directory);
    try (var restored =
        checkpoints.restore(adaptive().build(), 1, System.err::println).orElseThrow()) {
      checkpoints.save(restored);
    }
    try (var restored =
        checkpoints.restore(adaptive().build(), 1, System.err::println).orElseThrow()) {
      restored.run();
      assertThat(List.of(restored.steps(), restored.evaluations())).containsExactly(210L, 418L);
      assertThat(restored.energy()).isCloseTo(-1.6174656809076908, within(1e-11));
    }
    assertThatThrownBy(
            () ->
                checkpoints.restore(
                    adaptive().adaptiveScheme(AdaptiveScheme.BDF3).build(), 1, System.err::println))
        .isInstanceOf(CheckpointException.class)
        .hasMessageContaining("adaptive_scheme = bdf2");
  }

  @ParameterizedTest
  @CsvSource({
    "version-2-adaptive, DOUBLE, 1e-10",
    "version-3-adaptive, DOUBLE, 1e-10",
    "version-3-single, SINGLE, 1e-4"
  })
  void aLaterCheckpointResumesToRoundOff(
      String name, Precision precision, double distance, @TempDir Path directory)
      throws IOException {
    try (var restored =
            copy(name, directory)
                .restore(adaptive().precision(precision).build(), 1, System.err::println)
                .orElseThrow();
        var field = Field.zeros(restored.problem().grid())) {
      new Noise(0.3, 1).addTo(field);
      try (var whole = Simulation.start(restored.problem(), field, 1)) {
        restored.run();
        whole.run();
        assertThat(Samples.distance(Samples.values(restored), Samples.values(whole)))
            .isLessThan(distance);
      }
    }
  }

  private static Problem.Builder adaptive() {
    return Problem.of(Model.SPFC, 0.5, Grid.square(9, 8)).stage(new Stage.Adaptive(20, 1e-3, 100));
  }

  private Checkpoints copy(String name, Path directory) throws IOException {
    try (var fixture = getClass().getResourceAsStream(name + ".ckpt")) {
      Files.copy(fixture, directory.resolve("step-000000000040.ckpt"));
    }
    return Checkpoints.in(directory);
  }
}
