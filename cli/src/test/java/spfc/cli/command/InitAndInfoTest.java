package spfc.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.ConfigurationWriter;
import spfc.cli.config.Presets;
import spfc.cli.testing.Spfc;

class InitAndInfoTest {
  @TempDir Path directory;

  @Test
  void initPrintsThePresetItself() throws IOException {
    String printed = Spfc.run("init", "One-Site").expect(0).out();
    Path file = Files.writeString(directory.resolve("my.toml"), printed);
    assertThat(printed).startsWith("# ");
    assertThat(ConfigurationWriter.toToml(ConfigurationLoader.load(file)))
        .isEqualTo(ConfigurationWriter.toToml(ConfigurationLoader.load("one-site", List.of())));
  }

  @Test
  void presetsAreAsciiSoThatAnyConsoleRedirectsThemIntact() {
    assertThat(Presets.NAMES).allSatisfy(name -> assertThat(Presets.text(name)).isASCII());
  }

  @Test
  void initListsThePresetsAndSuggestsTheNearest() {
    assertThat(Spfc.run("init").expect(0).out().lines().map(line -> line.split(" ")[0]))
        .containsExactlyElementsOf(Presets.NAMES);
    assertThat(Spfc.run("init", "four-site").expect(2).err()).contains("did you mean four-sites?");
  }
}
