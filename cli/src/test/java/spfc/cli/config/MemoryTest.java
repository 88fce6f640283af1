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
import spfc.engine.Simulation;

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

  @ParameterizedTest
  @ValueSource(strings = {"524288", "[20001, 20001, 20001]", "[524288, 524288, 524288]"})
  void refusesWhatNoMachineHolds(String points) throws IOException {
    Configuration huge =
        Sample.load(directory, Sample.TOML, "grid={length=1, points=" + points + "}");
    assertThatThrownBy(() -> Memory.check(huge, 64)).hasMessageContaining("need at least");
  }
}
