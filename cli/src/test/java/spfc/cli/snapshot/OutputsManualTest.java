package spfc.cli.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.support.Json;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;

/** Holds docs/outputs.md to what a run writes. */
class OutputsManualTest {
  @TempDir static Path directory;
  private static Path run;
  private static String manual;

  @BeforeAll
  static void runAndExport() throws IOException {
    manual = Files.readString(Path.of("../docs/outputs.md"));
    run = directory.resolve("runs/quick");
    SmallRun.into(run, "output.times=[0.5, 2]").expect(0);
    Spfc.run("export", run, "--format", "vti,h5").expect(0);
  }

  @Test
  void itsPythonRuns() throws IOException {
    Path python = Tools.python("numpy", "h5py", "vtkmodules");
    List<String> blocks =
        Pattern.compile("```python\n(.*?)```", Pattern.DOTALL)
            .matcher(manual)
            .results()
            .map(block -> block.group(1))
            .toList();
    var command = new ProcessBuilder(python.toString(), "-c", String.join("\n", blocks));

    try (var child = new Child(command.directory(directory.toFile()))) {
      assertThat(child.finish().expect(0).out().lines())
          .containsExactly(
              "finished 2.0 (9, 15)",
              "0.5 (9, 15)",
              "2.0 (9, 15)",
              "2.0 [12.  7.] (9, 15)",
              "(15, 9, 1) (135,)");
    }
  }

  @Test
  void itExplainsEveryColumnAndKey() throws IOException {
    String[] columns = Files.readAllLines(run.resolve("series.csv")).getFirst().split(",");
    var keys = Json.read(Files.readString(run.resolve("summary.json"))).keySet();

    assertThat(columns).allSatisfy(column -> assertThat(manual).contains("`" + column + "`"));
    assertThat(keys).allSatisfy(key -> assertThat(manual).contains("`" + key + "`"));
  }
}
