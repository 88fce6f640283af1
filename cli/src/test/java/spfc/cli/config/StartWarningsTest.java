package spfc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.testing.Spfc;

class StartWarningsTest {
  @TempDir Path directory;

  /** The one-mode triangular crystal of {@code pfc} exists while {@code mean² < 5ε/12}. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "initial.mean=-0.32 | ",
        "initial.mean=-0.33 | initial.crystal will probably melt",
        "initial.crystal[0].amplitude=0.01 | initial.crystal will probably melt",
        "initial.crystal[0].wave_number=1.5 | initial.crystal will probably melt",
        "grid={points=[315,9],length=[240,5]} | the side along y is 5, under the wavelength",
        "grid={points=[315,1],length=[240,1]} | "
      })
  void aSeedThatMeltsAndABoxThatHoldsNoneAreNamed(String override, String expected) {
    var warnings =
        ConfigurationLoader.read("hexagonal", List.of("initial.crystal=[{}]", override))
            .fitBox()
            .run()
            .warnings();

    assertThat(warnings)
        .hasSize(expected == null ? 0 : 1)
        .allMatch(text -> text.contains(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "mean, 0.1",
    "noise, 0.1",
    "crystal, [{}]",
    "polycrystal, {grains=2}",
    "nucleus, [{amplitude=1}]"
  })
  void whatIsAddedToAStartFileIsNamed(String key, String value) throws IOException {
    Path file = Files.writeString(directory.resolve("start.txt"), "0.5 0.25\n0.75 0.5\n");
    String start = "initial={file='" + file + "'}";

    assertThat(warnings("grid={points=2,length=2}", start))
        .noneMatch(text -> text.contains("is added"));
    assertThat(warnings("grid={points=2,length=2}", start, "initial." + key + "=" + value))
        .anyMatch(text -> text.startsWith("initial." + key + " is added to initial.file"));
  }

  /** A Gaussian of height 1 and width 2 holds 8π, which over 400 raises the mean by 0.0628. */
  @Test
  void aMeanThatTheSeedsMoveIsNamed() {
    String said =
        Spfc.run(
                "run",
                "hexagonal",
                "--out",
                directory,
                "--set",
                "grid={points=27,length=20}",
                "--set",
                "initial={mean=-0.3,nucleus=[{amplitude=1,width=2}]}",
                "--wall-limit",
                "1ms")
            .expect(75)
            .err();

    assertThat(said)
        .contains("from initial.mean = -0.3 to -0.23717", "set initial.mean = -0.36283");
  }

  /** At a mean of -0.33 that crystal does not exist, whatever its amplitude. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-0.33 | {} | raise epsilon, or bring the mean nearer 0",
        "-0.33 | {amplitude=0.01} | raise epsilon, or bring the mean nearer 0",
        "-0.3 | {amplitude=0.01} | leave out amplitude",
        "-0.3 | {wave_number=1.5} | leave out wave_number",
        "-0.3 | {amplitude=0.01,wave_number=1.5} | leave out amplitude and wave_number"
      })
  void theAdviceForAMeltingSeedNamesOnlyKeysThatAreSetAndToBlame(
      String mean, String crystal, String advice) {
    var overrides = List.of("initial.mean=" + mean, "initial.crystal=[" + crystal + "]");

    assertThat(ConfigurationLoader.read("hexagonal", overrides).fitBox().run().warnings())
        .singleElement()
        .asString()
        .endsWith("; " + advice);
  }

  @Test
  void everyPresetFollowsItsSeedOrSaysThatNothingIsRandom() {
    var unseeded = new ArrayList<String>();
    for (String name : Presets.NAMES) {
      Configuration seeded =
          ConfigurationLoader.read(name, List.of("initial.seed=2")).fitBox().run();
      assertThat(ConfigurationWriter.toToml(seeded)).as(name).doesNotContain("seed = 1");
      if (seeded.warnings().toString().contains("initial.seed has no effect")) {
        unseeded.add(name);
      }
    }
    assertThat(unseeded)
        .containsExactly("cube", "bicrystal", "two-mode", "fcc", "embedded", "directional");
    assertThat(
            ConfigurationLoader.read(
                    "polycrystal", List.of("initial.seed=2", "initial.polycrystal.seed=3"))
                .fitBox()
                .run()
                .warnings())
        .anyMatch(text -> text.startsWith("initial.seed has no effect"));
  }

  @Test
  void noPresetWarns() {
    Presets.NAMES.forEach(
        name ->
            assertThat(ConfigurationLoader.read(name, List.of()).fitBox().run().warnings())
                .isEmpty());
  }

  private static List<String> warnings(String... overrides) {
    return ConfigurationLoader.read("quick", List.of(overrides)).fitBox().run().warnings();
  }
}
