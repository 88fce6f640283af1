package spfc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.engine.problem.Stage;

/** Holds docs/configuration.md to what the loader does. */
class ManualTest {
  @TempDir Path directory;

  @Test
  void itsExamplesLoadWithoutAWarning() throws IOException {
    List<String> examples = find("(?s)```toml\n(.*?)```");
    assertThat(examples).hasSizeGreaterThanOrEqualTo(3);
    for (String example : examples) {
      assertThat(Sample.load(directory, example).warnings()).as(example).isEmpty();
    }
  }

  @Test
  void itsOverridesEachChangeTheRun() throws IOException {
    String plain =
        ConfigurationWriter.toToml(ConfigurationLoader.read("one-site", List.of()).fitBox().run());
    assertThat(find("(?m)^\\| `--set '?(.*?)'?` \\|"))
        .hasSizeGreaterThanOrEqualTo(6)
        .map(override -> ConfigurationLoader.read("one-site", List.of(override)).fitBox().run())
        .map(ConfigurationWriter::toToml)
        .doesNotContain(plain);
  }

  @Test
  void itHasARowForEveryKeyAndNoOther() throws IOException {
    assertThat(
            find("(?m)^\\| `(\\w+\\.[\\w.`, ]+)` \\|").stream()
                .flatMap(cell -> Stream.of(cell.split("`, `"))))
        .containsExactlyInAnyOrderElementsOf(
            Keys.ALL.stream()
                .filter(key -> Keys.of(key).isEmpty() || key.equals("time.stages"))
                .toList());
  }

  @Test
  void itHasARowForEveryPresetAndNoOther() throws IOException {
    assertThat(find("(?m)^\\| `([a-z-]+)` \\|")).containsExactlyInAnyOrderElementsOf(Presets.NAMES);
  }

  @Test
  void itGivesTheEnginesAdaptiveDefaults() throws IOException {
    Stage.Adaptive defaults = Stage.adaptive(1);
    assertThat(find("`time\\.stages\\.(?:tolerance|max_dt)` \\| (\\S+)"))
        .map(Double::valueOf)
        .containsExactly(defaults.tolerance(), defaults.maxDt());
  }

  @Test
  void itsErrorIsTheRealOne() throws IOException {
    assertThatThrownBy(() -> Sample.load(directory, Sample.TOML.replace("epsilon", "epsilom")))
        .hasMessageEndingWith(find("(?m)^error: (.*)").getFirst());
  }

  private static List<String> find(String pattern) throws IOException {
    String manual = Files.readString(Path.of("../docs/configuration.md"));
    return Pattern.compile(pattern).matcher(manual).results().map(match -> match.group(1)).toList();
  }
}
