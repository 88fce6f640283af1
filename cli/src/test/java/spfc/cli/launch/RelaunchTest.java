package spfc.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;

/** What {@code java -jar} does, from a JVM with none of spfc's options. */
class RelaunchTest {
  @Test
  void passesOnArgumentsStreamsAndTheExitCode() throws IOException {
    try (Child child = relaunch("status", "no such \"run\"")) {
      var outcome = child.finish().expect(2);
      assertThat(outcome.err()).contains("no such \"run\" does not exist");
      assertThat(outcome.out()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "USR1"})
  void passesOnASignalAndWaitsForTheCheckpoint(String signal, @TempDir Path run) throws Exception {
    try (Child child =
        relaunch(
            "run",
            "quick",
            "--out",
            run.toString(),
            "--set",
            "grid.points=15",
            "--set",
            "grid.length=12",
            "--set",
            "initial.nucleus=",
            "--set",
            "time.stages=[{until=1e7,dt=0.1}]")) {
      child.await(() -> Files.exists(run.resolve("series.csv")));
      child.signal(signal);
      assertThat(child.finish().expect(75).out()).contains("stopped by SIGTERM");
      assertThat(run.resolve("checkpoints")).isNotEmptyDirectory();
    }
  }

  private static Child relaunch(String... arguments) throws IOException {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add(Spfc.SHORT_LIVED);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Relaunch.class.getName()));
    command.addAll(List.of(arguments));
    return new Child(new ProcessBuilder(command));
  }
}
