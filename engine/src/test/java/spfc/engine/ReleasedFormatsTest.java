package spfc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.problem.Model;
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
}
