package spfc.cli.config;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import spfc.cli.support.InputException;
import spfc.engine.model.Equation;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Stage;

class WriterTest {
  @TempDir Path directory;

  @ParameterizedTest
  @FieldSource("spfc.cli.config.Presets#NAMES")
  void everyPresetLoadsWithoutAWarningAndReloads(String preset) throws IOException {
    Configuration configuration = ConfigurationLoader.read(preset, List.of()).fitBox().run();
    assertThat(configuration.warnings()).isEmpty();
    assertReloads(configuration);
  }

  @Test
  void everyKeyReloadsToTheBitInAnyLocale() throws IOException {
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    try {
      assertReloads(
          load(
              "model={kind='PFC', a=0.7}",
              "grid={points=[5, 7, 9], length=['10/3', 1e-7, 1e22]}",
              "initial={mean=-0.1, noise=0.3, seed=-9223372036854775808}",
              "initial.nucleus=[{amplitude=1}, {at=[1, 2, 3], amplitude=-2, width=0.7}]",
              "initial.crystal=[{lattice='SIMPLE_CUBIC', axis=[1, 1, 0], orientation=7, radius=inf}]",
              "initial.polycrystal={grains=5, seed=4, radius=2.5}",
              "time={scheme=1, start='ghost', stabilization=0.3}",
              "time.stages=[{until=1, dt=0.3}, {until=2, adaptive=true, tolerance=1e-5, max_dt=3}]",
              "solver={method='ncg', tolerance=1e-13}",
              "output={times=[2, 1], every='1/3', formats=['VTI'], series_every=0.7}",
              "checkpoint.every=1h0.5s",
              "analysis={times=1, every=0.5, atoms=true}"));
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void everyKeyOfTheOtherModelsReloads() throws IOException {
    assertReloads(
        load(
            "model={kind='pfc', a=0.7, modes=[1, '4/3'], offsets=[0, 0.1], cubic=-0.3, dynamics='nonconserved', chemical_potential=0.1, temperature=1e-5, noise_cutoff=3}",
            "initial.crystal=[{lattice='honeycomb'}, {second_amplitude=0.01}]"));
    assertReloads(
        load(
            "model={kind='xpfc', peak={wave_number=2, height=0.9, width=0.3}}",
            "initial.polycrystal={grains=2, replace=true}",
            "initial.crystal={shape='slab', normal='y'}",
            "analysis={per_decade=3, first=0.02, grain_angle=2}"));
  }

  @Test
  void defaultsThatDependOnTheStageStayUnset() throws IOException {
    Configuration adaptive = load("time.stages[1].adaptive=true");
    assertReloads(adaptive);
    assertThat(ConfigurationWriter.toToml(adaptive))
        .contains("[solver]\n# method is unset", "\n# tolerance is unset");
    assertThat(ConfigurationWriter.toToml(load()))
        .contains("# method is unset: psd in fixed", "# tolerance is unset: 1e-10 in fixed");
  }

  @Test
  void anExtendedRunKeepsItsOtherSettings() throws IOException {
    Configuration original = load("output.times=[12]", "checkpoint.every_steps=7");
    Configuration extended = original.extendedTo(20);
    assertReloads(extended);
    assertReloads(original.extendedTo(20.03));
    assertThat(extended.problem().stages().getLast()).isEqualTo(Stage.fixed(20, 0.1));
    assertThat(extended.output()).isEqualTo(original.output());
    assertThat(original.warnings()).hasSize(1);
    assertThat(extended.warnings()).isEmpty();
  }

  @Test
  void anExtensionThatCouldNotBeReloadedIsRefused() throws IOException {
    Configuration original = load("output.every=1");
    for (double until : new double[] {10, 1e7, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> original.extendedTo(until)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void theDirectoryStandsAloneWhenMoved() throws IOException {
    Path start = Files.writeString(directory.resolve("mine \"1\".csv"), "1,2,3\n4,5,6\n");
    Configuration original = load("initial={mean=1}", "initial.file=" + start, "grid.points=[3,2]");
    ConfigurationWriter.save(original, directory.resolve("run/config.toml"));
    Files.delete(start);
    Path moved = Files.move(directory.resolve("run"), directory.resolve("moved"));
    Path file = moved.resolve("config.toml");
    ConfigurationWriter.save(ConfigurationLoader.load(file).extendedTo(20), file);

    assertThat(moved.toFile().list()).containsExactlyInAnyOrder("config.toml", "start.txt");
    assertThat(file).content().contains("file = \"start.txt\"");
    Configuration reloaded = ConfigurationLoader.load(file);
    try (var field = reloaded.initial().create(reloaded.problem().grid())) {
      assertThat(field.data().toArray(JAVA_DOUBLE)).containsExactly(2, 3, 4, 5, 6, 7);
    }
  }

  @Test
  void theCopyOverwritesNothing() throws IOException {
    Path start = Files.writeString(directory.resolve("mine.csv"), "1,2\n3,4\n");
    Path other = Files.writeString(directory.resolve("start.txt"), "precious");
    Configuration configuration = load("initial.file=" + start, "grid.points=2");
    assertThatThrownBy(() -> ConfigurationWriter.save(configuration, directory.resolve("c.toml")))
        .hasMessageContaining("is in the way");
    assertThat(other).hasContent("precious");
  }

  private void assertReloads(Configuration configuration) throws IOException {
    Path file = directory.resolve("config.toml");
    ConfigurationWriter.save(configuration, file);
    assertThat(ConfigurationLoader.load(file))
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .ignoringFields(
            "name", "gridPlace", "problem.settings.adaptiveScheme", "problem.settings.flow.cutoff")
        .isEqualTo(configuration);
    assertThat(Equation.of(ConfigurationLoader.load(file).problem()).parameters())
        .isEqualTo(Equation.of(configuration.problem()).parameters());
    // The file names the scheme even where it was left to the default, which may change.
    assertThat(ConfigurationLoader.load(file).problem().adaptiveScheme())
        .hasValue(configuration.problem().adaptiveScheme().orElse(AdaptiveScheme.BDF3));
  }

  private Configuration load(String... overrides) throws IOException {
    return Sample.load(directory, Sample.TOML, overrides);
  }
}
