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
import spfc.fft.Transforms;

class InitAndInfoTest {
  @TempDir Path directory;

  @Test
  void initPrintsThePresetItself() throws IOException {
    String printed = Spfc.run("init", "One-Site").expect(0).out();
    Path file = Files.writeString(directory.resolve("my.toml"), printed);
    assertThat(printed).startsWith("# ");
    assertThat(
            ConfigurationWriter.toToml(
                ConfigurationLoader.read(file.toString(), List.of()).fitBox().run()))
        .isEqualTo(
            ConfigurationWriter.toToml(
                ConfigurationLoader.read("one-site", List.of()).fitBox().run()));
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

  @Test
  void infoDescribesTheMachine() {
    assertThat(Spfc.run("info").expect(0).out())
        .containsPattern("vector width +[1-9]\\d* doubles")
        .containsPattern("threads +" + Runtime.getRuntime().availableProcessors())
        .doesNotContain("FFT");
    assertThat(Spfc.run("info", "--set", "model.a=0").expect(2).err()).contains("name a file");
  }

  @Test
  void infoGivesThePlanTheMemoryAndFasterSizes() {
    var info = Spfc.run("info", "one-site", "--set", "grid.points=[243, 241]").expect(0);
    assertThat(info.out())
        .contains("t = 0 to 1000: 20000 steps of 0.05", "t = 1000 to 9000: 80000 steps of 0.1")
        .contains(Transforms.describe(243), Transforms.describe(241))
        .containsPattern("memory needed +\\d+ MiB")
        .containsOnlyOnce("faster sizes nearby")
        .containsPattern("nearby: \\d+, \\d+, 243, 245");
    assertThat(info.err()).isEmpty();
  }

  @Test
  void infoGivesTheMemoryOfEachRank() {
    String grid = "--set=grid.points=[2048,2048,2048]";

    // Twelve fields and two more for the exchange, of 64 GiB each, padded, on 128 ranks.
    assertThat(Spfc.run("info", "cube", grid, "--set=analysis={}", "--ranks=128").expect(0).out())
        .contains("at most 2048")
        .containsPattern("on 128 +7\\.\\d+ GiB each");
    assertThat(Spfc.run("info", "cube", grid, "--ranks=2049").expect(2).err())
        .contains("too few for 2049 ranks");
  }

  @Test
  void infoWarnsAndRefusesAsARunWould() {
    assertThat(Spfc.run("info", "quick", "--set", "grid.points=15").expect(0).err())
        .startsWith("warning: grid.points");
    var huge = Spfc.run("info", "cube", "--set", "grid.points=19683").expect(2);
    assertThat(huge.out()).containsPattern("memory needed +[\\d.]+ [TP]iB");
    assertThat(huge.err()).contains("this machine or container has");
  }
}
