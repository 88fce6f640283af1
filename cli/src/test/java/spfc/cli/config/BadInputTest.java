package spfc.cli.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static spfc.cli.config.ConfigurationWriter.toToml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.support.InputException;
import spfc.cli.testing.Mutations;

class BadInputTest {
  private static final List<String> AWKWARD_VALUES =
      List.of(
          "",
          "0",
          "-0.0",
          "-1",
          "3",
          "1e308",
          "-1e308",
          "5e-324",
          "nan",
          "inf",
          "true",
          "x",
          "1/0",
          "9223372036854775807",
          "2020-01-01",
          "[]",
          "{}",
          "[[]]",
          "[{}]",
          "[1e308, 5e-324]",
          "[");

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.modes=[1,2] time.scheme=1                  | time.scheme: scheme 1 is for one mode at k = 1 with conserved flow; use scheme 2
          model.dynamics=nonconserved time.scheme=1        | use scheme 2
          model.kind=pfc model.cubic=1.5 time.scheme=1     | needs epsilon + cubic^2/3 below 1, not 1.25
          model.cubic=0.5                                  | use pfc, or remove cubic
          model.offsets=[-0.1]                             | model.offsets[0] must be from 0 to 1e6
          model.offsets=[0,0]                              | give one for each mode
          model.modes=[]                                   | model.modes is empty
          model.kind=xpfc                                  | model.epsilon has no use in xpfc
          model.kind=xpfc model.epsilon=                   | model.peak is missing
          model.peak.height=1                              | model.peak belongs to xpfc
          model.chemical_potential=0.1                     | set dynamics = "nonconserved"
          model.temperature=1 time.stages[1].adaptive=true | thermal noise gives neither; use a fixed dt
          """)
  void refusesAModelThatMakesNoSense(String overrides, String message) {
    assertThatThrownBy(() -> Sample.load(directory, Sample.TOML, overrides.split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          epsilon =     | epsilom =         | 2  | unknown key model.epsilom; did you mean epsilon?
          [grid]        | [gird]            | 4  | unknown table [gird]; did you mean grid?
          [model]       | ``                | 2  | unknown key epsilon; it belongs in [model]
          [time]        | [time]\\ndt = 1   | 12 | unknown key time.dt; it belongs in a stage, as in [time] stages =
          [time]        | [time]\\nA = 1    | 12 | did you mean time.stabilization?
          noise         | colour            | 9  | expected mean, noise, seed
          until = 10.0  | untill = 10.0     | 14 | time.stages[1].untill; did you mean until?
          epsilon = 0.5 | ``                | 1  | model.epsilon is missing; add under [model]: epsilon = 0.5
          `, dt = 0.1`  | ``                | 14 | time.stages[1].dt is missing
          epsilon = 0.5 | a = 0\\nepsilon = 1 | 2 | model.a and epsilon are both set; keep one
          = 0.5         | = -0.5            | 2  | model.epsilon must be from 0 to 1e6, not -0.5
          = 0.5         | = NaN             | 2  | model.epsilon must be a finite number
          = 0.5         | = "half"          | 2  | model.epsilon must be a number, not "half"
          [15, 9]       | [15, 9.5]         | 5  | grid.points[1] must be a whole number, not 9.5
          [15, 9]       | [0, 9]            | 5  | grid.points[0] must be from 1 to 524288
          [15, 9]       | [15]              | 5  | must be [x, y], [x, y, z] or one number
          [15, 9]       | [15, 9, 9]        | 6  | grid.length must be a list of 3, like grid.points
          until = 10.0  | until = 1.0       | 14 | must be a time after the stage begins, at 1
          dt = 0.1      | dt = 0            | 14 | time.stages[1].dt must be above 0
          dt = 0.1      | dt = 1e-20        | 14 | too small to reach 10
          dt = 0.1      | dt = 1, adaptive = true | 14 | dt has no use in an adaptive stage
          dt = 0.1      | dt = 1, max_dt = 2 | 14 | max_dt needs adaptive = true
          [time]        | [time]\\nstart = "eular" | 12 | must be euler, copy or ghost, not "eular"; did you mean euler?
          [model]       | [[model]]         | 1  | model must be one table, headed [model]
          noise = 0.05  | file = "none.npy" | 9  | none.npy, which does not exist
          noise = 0.05  | file = "a\\tb"    | 9  | write the path with /
          noise = 0.05  | file = "C:\\data" | 9  | write a path with /
          = 0.5         | = 0,5             | 2  | write decimals as 0.5
          = 0.5         | = .5              | 2  | digits on both sides of its point
          = 0.5         | = 1/2             | 2  | put a fraction in quotes
          = 0.5         | = half            | 2  | put text in quotes
          = 0.5         | = “0.5”           | 2  | use straight quotes
          ` = 0.5`      | : 0.5             | 2  | write key = value
          [initial]     | [model]           | 8  | give each key and each [table] once
          """)
  void namesTheFileLineKeyAndRemedy(String good, String bad, int line, String message) {
    String toml = Sample.TOML.replace(good, bad.replace("\\n", "\n"));
    assertRefused(() -> Sample.load(directory, toml), "my.toml:" + line + ": ", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.epsilon                 | write key=value
          modle.epsilon=1               | did you mean model?
          epsilon=1                     | it belongs in [model]
          model.epsilon.x=1             | model.epsilon is a value, not a table
          model.epsilon[0]=1            | model.epsilon is not a list here
          model.epsilon=0,5             | write decimals as 0.5
          grid.points=[1,               | the value is not valid TOML
          time.stages.dt=1              | pick one, as in time.stages[0].dt
          time.stages[3].dt=1           | time.stages has no item 3
          time.stages=[]                | give at least one stage
          time.scheme=3                 | must be 1 or 2
          solver.tolerance=1            | must be between 0 and 1
          output.formats=npy,png        | give one name, or a list
          nucleus.at=1                  | it belongs in [[initial.nucleus]]
          checkpoint.every=00:05:00     | has no unit
          output.formats=vtk            | did you mean vti?
          output.times=[1, -1]          | output.times[1] must be at least 0
          output.every=1e-9             | make it at least 2e-5
          checkpoint.every=300          | has no unit
          checkpoint.every=soon         | is not a duration
          initial.nucleus.width=1       | initial.nucleus[0].amplitude is missing
          initial.crystal.at=[1, 2, 3]  | must be [x, y] on a 2D grid
          initial.crystal.lattice=bcc   | must be square, triangular or honeycomb on a 2D grid
          initial.polycrystal.grains=0  | must be from 1 to 100000
          """)
  void blamesTheOverride(String override, String message) {
    assertRefused(
        () -> Sample.load(directory, Sample.TOML, override), "--set " + override, message);
  }

  @Test
  void schemeOneNeedsEpsilonBelowOne() {
    assertRefused(
        () -> Sample.load(directory, Sample.TOML, "model.epsilon=1", "time.scheme=1"),
        "time.scheme: scheme 1 needs epsilon below 1");
  }

  @Test
  void aStartFieldIsCheckedWholeBeforeAnyWork() throws IOException {
    String toml = Sample.TOML.replace("noise = 0.05", "file = 'start.txt'");
    Files.writeString(directory.resolve("start.txt"), "1 2 3\n4 5 6\n");
    assertRefused(
        () -> Sample.load(directory, toml),
        "my.toml:9: initial.file: ",
        "has shape (2, 3), but the grid needs (9, 15)");
    Files.writeString(directory.resolve("start.txt"), "1 2 3\n4 5 nan\n");
    assertRefused(
        () -> Sample.load(directory, toml, "grid.points=[3, 2]"), "start.txt:2: column 3");
  }

  @Test
  void aLegacyCodePageInAValueIsNotGuessed() throws IOException {
    String toml = Sample.TOML.replace("noise = 0.05", "file = 'größe.npy'");
    Path file = Files.writeString(directory.resolve("my.toml"), toml, ISO_8859_1);
    assertRefused(() -> ConfigurationLoader.load(file), "my.toml:9: initial.file", "as UTF-8");
  }

  @Test
  void anUnknownSourceGetsTheNearestName() {
    assertRefused(
        () -> ConfigurationLoader.read("onesite", List.of()).fitBox().run(),
        "did you mean one-site?");
    assertRefused(
        () -> ConfigurationLoader.read("x.toml", List.of()).fitBox().run(),
        "the presets are quick, ");
    assertRefused(
        () -> ConfigurationLoader.read(directory.toString(), List.of()).fitBox().run(),
        "a directory");
  }

  @Test
  void refusesPastItsLimits() {
    String padding = "# padding\n".repeat(TomlReader.MAX_CHARACTERS / 10);
    assertRefused(() -> Sample.load(directory, Sample.TOML + padding), "over the limit");
    String nuclei = "[[initial.nucleus]]\namplitude=1\n".repeat(5000);
    assertRefused(() -> Sample.load(directory, Sample.TOML + nuclei), "defaults filled in, over");
    for (String deep :
        List.of(
            "a = " + "[".repeat(30_000),
            "a = " + "{a = ".repeat(30_000),
            "a" + ".a".repeat(30_000) + " = 1",
            "[a" + ".a".repeat(30_000) + "]")) {
      assertRefused(() -> Sample.load(directory, deep), "my.toml:1: ", "16");
    }
    assertRefused(() -> Sample.load(directory, "a = \"" + "\\n".repeat(30_000)), "my.toml:1: ");
  }

  @Test
  void damageGivesAConfigurationThatReloadsOrARefusal() throws IOException {
    var random = new Random(11);
    var tokens =
        List.of("[", "]", "{", "}", "\"", "'''", "\\", "=", ",", ".", "\n", "#", "e9", "-");
    String toml = Presets.text("one-site").replaceAll("#.*", "");
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      byte[] damaged = Mutations.of(toml.getBytes(UTF_8), tokens, random);
      refused += isRefused(Files.write(directory.resolve("my.toml"), damaged)) ? 1 : 0;
    }
    assertThat(refused).isBetween(500, 990);
  }

  @Test
  void anyValueOfAnyKeyGivesAConfigurationThatReloadsOrARefusal() throws IOException {
    Path file = Files.writeString(directory.resolve("my.toml"), Sample.TOML);
    int refused = 0;
    for (String key : Keys.ALL) {
      for (String value : AWKWARD_VALUES) {
        String[] overrides = {
          "model.kind=pfc",
          "time.stages[1]=",
          "initial.nucleus.amplitude=1",
          "initial.crystal.radius=1",
          "initial.polycrystal.grains=1",
          key + "=" + value
        };
        refused += isRefused(file, overrides) ? 1 : 0;
      }
    }
    assertThat(refused).isBetween(500, Keys.ALL.size() * AWKWARD_VALUES.size() - 100);
  }

  private boolean isRefused(Path file, String... overrides) throws IOException {
    Configuration configuration;
    try {
      configuration = ConfigurationLoader.read(file.toString(), List.of(overrides)).fitBox().run();
    } catch (InputException e) {
      assertThat(e.getMessage()).containsAnyOf("my.toml", "--set ").doesNotContain("\n");
      return true;
    }
    String written = toToml(configuration);
    var again =
        ConfigurationLoader.load(Files.writeString(directory.resolve("again.toml"), written));
    assertThat(toToml(again)).isEqualTo(written);
    assertThat(again.warnings()).isEqualTo(configuration.warnings());
    return false;
  }

  private static void assertRefused(ThrowingCallable load, String... parts) {
    assertThatThrownBy(load).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
  }
}
