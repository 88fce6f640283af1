package spfc.cli.config;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.format.FieldFormat;
import spfc.cli.format.Fields;
import spfc.cli.testing.Spfc;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

class StartFileTest {
  private static final Grid SAVED = Grid.of(new int[] {8, 5}, new double[] {6, 8});

  @TempDir Path directory;

  private static double wave(double x, double y) {
    return 0.2
        + Math.cos(Math.PI * x / 3) * Math.sin(Math.PI * y / 4)
        + 0.5 * Math.sin(Math.PI * x);
  }

  private Path saved(FieldFormat format) throws IOException {
    Path file = directory.resolve("saved." + format.extension());
    try (Field field = Fields.of(SAVED, (x, y, _) -> wave(x, y))) {
      format.write(file, FieldView.of(field), 0);
    }
    return file;
  }

  private static void assertIsTheWave(Configuration configuration) {
    Grid grid = configuration.problem().grid();
    try (Field start = configuration.initial().create(grid);
        Field expected = Fields.of(grid, (x, y, _) -> wave(x, y))) {
      assertThat(start.data().toArray(JAVA_DOUBLE))
          .containsExactly(expected.data().toArray(JAVA_DOUBLE), within(1e-13));
    }
  }

  @Test
  void fromTakesThePlaceOfEveryPartAndIsTiledAndResampled() throws IOException {
    var configuration =
        Sample.load(
            directory,
            Sample.TOML,
            "initial={mean=3, noise=1, tile=[2,1], nucleus={amplitude=5}}",
            Overrides.from(saved(FieldFormat.H5).toString()));
    assertIsTheWave(configuration);
    assertThat(configuration.warnings()).isEmpty();
  }

  @Test
  void aFileGivesTheGridThatTheConfigurationLacks() throws IOException {
    var configuration =
        Sample.load(
            directory,
            Sample.TOML,
            "grid=",
            "initial={tile=[3,2]}",
            "initial.file=" + saved(FieldFormat.VTI));
    assertThat(configuration.problem().grid())
        .isEqualTo(Grid.of(new int[] {24, 10}, new double[] {18, 16}));
    assertIsTheWave(configuration);
  }

  /** The short wave has the variance ⅛, beside ¼. */
  @Test
  void anotherBoxAndLostPowerAreTold() throws IOException {
    assertThat(
            Sample.load(
                    directory,
                    Sample.TOML,
                    "grid={points=5, length=[5,8]}",
                    Overrides.from(saved(FieldFormat.H5).toString()))
                .warnings())
        .anyMatch(text -> text.contains("a box of 6 x 8, but grid.length is 5 x 8"))
        .anyMatch(text -> text.contains("drops 33% of its power"));
  }

  @Test
  void aStartMeasuresTheLossAsItResamples() throws IOException {
    Path file = saved(FieldFormat.H5);
    var configuration =
        Sample.load(directory, Sample.TOML, "grid={points=5}", Overrides.from(file.toString()));
    configuration.initial().create(configuration.problem().grid()).close();
    Files.delete(file);
    assertThat(configuration.warnings()).anyMatch(text -> text.contains("drops 33% of its power"));
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t"})
  void anEmptyColumnAndTheResamplingOfTextAreTold(String separator) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("field.csv"), "3,1,4,\n1,5,9,\n2,6,5,\n".replace(",", separator));
    assertThat(
            Sample.load(
                    directory, Sample.TOML, "grid.points=[4,3]", Overrides.from(file.toString()))
                .warnings())
        .anyMatch(text -> text.contains("an empty column is left out"))
        .anyMatch(text -> text.contains("read as 3 x 3 points, and resampled to 4 x 3"));
  }

  @Test
  void aRunIsContinuedInItsOwnBox() throws IOException {
    Path run = directory.resolve("run");
    Spfc.run("run", Files.writeString(directory.resolve("first.toml"), Sample.TOML), "--out", run)
        .expect(0);
    var configuration =
        Sample.load(directory, Sample.TOML, "grid={points=27}", Overrides.from(run.toString()));
    assertThat(configuration.problem().grid())
        .isEqualTo(Grid.of(new int[] {27, 27}, new double[] {12, 8}));
    assertThat(Spfc.run("analyze", run.resolve("final.npy")).expect(0).out()).contains("phase");
    assertThatThrownBy(
            () -> Sample.load(directory, Sample.TOML, Overrides.from(directory.toString())))
        .hasMessageContaining("without a final.npy");
    assertThatThrownBy(() -> Sample.load(directory, Sample.TOML, "initial.tile=2"))
        .hasMessageContaining("repeats a saved field");
  }

  /**
   * Within 3 of y = 20 only the slab is left, on the mean of the file; beyond 10, only the file.
   */
  @Test
  void aSlabReplacesWhatLiesUnderIt() throws IOException {
    var configuration =
        Sample.load(
            directory,
            Sample.TOML,
            "grid=",
            "initial={tile=[2,5], crystal={shape='slab', normal='y', radius=6.5, amplitude=1, wave_number=1, replace=true}}",
            "initial.file=" + saved(FieldFormat.H5));
    Grid grid = configuration.problem().grid();
    try (Field start = configuration.initial().create(grid)) {
      for (int index = 0; index < grid.size(); index++) {
        double x = index % 16 * grid.spacing(0);
        double y = Math.floorDiv(index, 16) * grid.spacing(1);
        if (Math.abs(y - 20) < 3 || Math.abs(y - 20) > 10) {
          assertThat(start.get(index))
              .isCloseTo(
                  Math.abs(y - 20) < 3 ? 0.2 + Math.cos(x - 6) + Math.cos(y - 20) : wave(x, y),
                  within(1e-13));
        }
      }
    }
    assertThat(
            Sample.load(directory, Sample.TOML, "initial.crystal=[{radius=inf}, {orientation=9}]")
                .warnings())
        .anyMatch(text -> text.contains("moire"));
  }
}
