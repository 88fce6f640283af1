package spfc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.support.InputException;
import spfc.cli.testing.Spfc;
import spfc.engine.Npy;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.rank.Part;

class MemoryTest {
  @TempDir Path directory;

  @Test
  void countsTheSimulationAndAnyAnalysis() throws IOException {
    Configuration plain = Sample.load(directory, Sample.TOML);
    assertThat(Memory.needed(plain, 2))
        .isEqualTo(Simulation.memoryBytes(plain.problem(), 2) + Memory.RUNTIME_BYTES);
    assertThat(Memory.needed(Sample.load(directory, Sample.TOML, "analysis.every=1"), 2))
        .isGreaterThan(Memory.needed(plain, 2));
  }

  @Test
  void refusesJustPastTheLimitAndNamesTheLine() throws IOException {
    Configuration configuration = Sample.load(directory, Sample.TOML);
    long needed = Memory.needed(configuration, 1);
    Memory.check(configuration, 1, needed);
    assertThatThrownBy(() -> Memory.check(configuration, 1, needed - 1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("my.toml:5: grid.points: 15x9 points", "MiB of memory");
  }

  /** The source, its work array and its spectrum are three times 8 bytes a point. */
  @Test
  void countsAResampledStartWhichRanksShare() throws IOException {
    Path file = directory.resolve("fine.npy");
    var source = Grid.of(new int[] {1024, 1024}, new double[] {12, 8});
    try (var field = Field.zeros(source)) {
      Npy.write(file, field);
    }
    Configuration configuration =
        Sample.load(directory, Sample.TOML, "grid.points=128", Overrides.from(file.toString()));
    long whole = 3 * Double.BYTES * source.size();

    assertThat(Memory.needed(configuration, 1) - Memory.RUNTIME_BYTES).isGreaterThan(whole);
    assertThat(Memory.needed(configuration, 1, new Part(0, 8)) - Memory.RUNTIME_BYTES)
        .isBetween(whole / 8, whole / 2);
    assertThatThrownBy(() -> Memory.check(configuration, 1, Memory.RUNTIME_BYTES + whole))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("resampling", "fine.npy", "more machines");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "524288",
        "[20001, 20001, 20001]",
        "[524288, 524288, 524288]",
        "[524288, 524288, 2]",
        "[1, 524288, 524288]"
      })
  void refusesWhatNoMachineHolds(String points) throws IOException {
    Configuration huge =
        Sample.load(directory, Sample.TOML, "grid={length=1, points=" + points + "}");
    assertThatThrownBy(() -> Memory.check(huge, 64)).hasMessageContaining("need at least");
    assertThat(
            Spfc.run(
                    "info",
                    "quick",
                    "--set",
                    "grid={length=1, points=" + points + "}",
                    "--set",
                    "initial={noise=1}")
                .expect(2)
                .err())
        .contains("need at least");
  }
}
