package spfc.cli.config;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static spfc.cli.config.ConfigurationWriter.toToml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.format.FieldFormat;
import spfc.cli.testing.Encodings;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Crystallites;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Polycrystal;
import spfc.engine.initial.Seed;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;

class LoaderTest {
  @TempDir Path directory;

  @Test
  void fillsInTheDefaults() throws IOException {
    Configuration configuration = load();
    Problem problem = configuration.problem();
    assertThat(configuration.name()).isEqualTo("my");
    assertThat(problem.model()).isEqualTo(Model.SPFC);
    assertThat(problem.grid()).isEqualTo(Grid.of(new int[] {15, 9}, new double[] {12, 8}));
    assertThat(problem.stages()).containsExactly(Stage.fixed(1, 0.05), Stage.fixed(10, 0.1));
    assertThat(problem.scheme()).isEqualTo(Scheme.TWO);
    assertThat(problem.start()).isEqualTo(Start.EULER);
    assertThat(problem.stabilization()).isEqualTo(0.015625);
    assertThat(problem.method()).isEmpty();
    assertThat(problem.tolerance()).isEmpty();
    assertThat(configuration.output().formats()).containsExactly(FieldFormat.NPY, FieldFormat.PNG);
    assertThat(configuration.checkpoint())
        .isEqualTo(new CheckpointSchedule.WallClock(Duration.ofMinutes(5)));
    assertThat(configuration.analysis().isEmpty()).isTrue();
    assertThat(configuration.warnings()).isEmpty();
  }

  @Test
  void readsAnyEncodingAndLineEnd() throws IOException {
    String clean = toToml(load());
    for (String comment : List.of("", "# Größe … 密度表 \"\n")) {
      for (var bytes : Encodings.of(comment + Sample.TOML + comment).entrySet()) {
        Path file = Files.write(directory.resolve("saved.toml"), bytes.getValue());
        assertThat(toToml(ConfigurationLoader.read(file.toString(), List.of()).fitBox().run()))
            .as(bytes.getKey())
            .isEqualTo(clean);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [12.0, 8.0]   | [12, 8]
          [15, 9]       | [15.0, 9e0]
          epsilon = 0.5 | a = 0.5
          epsilon = 0.5 | epsilon\u00a0=\u00a0'0.5'
          [model]       | [model]\\nkind = "SPFC"
          [time]        | [time]\\nstart = 'Euler'\\nscheme = 2.0
          dt = 0.05     | dt = "1/20", adaptive = False
          """)
  void otherSpellingsMeanTheSame(String clean, String other) throws IOException {
    String toml = Sample.TOML.replace(clean, other.replace("\\n", "\n"));
    assertThat(toml).isNotEqualTo(Sample.TOML);
    assertThat(toToml(Sample.load(directory, toml))).isEqualTo(toToml(load()));
  }

  @Test
  void oneNumberServesEveryAxis() throws IOException {
    assertThat(load("grid.points=243.0", "grid.length=100").problem().grid())
        .isEqualTo(Grid.square(243, 100));
    assertThat(load("grid.points=9", "grid.length=[5, 5, 5]").problem().grid())
        .isEqualTo(Grid.cube(9, 5));
    assertThat(load("grid.points=[9, 9, 9]", "grid.length=5").problem().grid())
        .isEqualTo(Grid.cube(9, 5));
  }

  @Test
  void anAdaptiveStageLeavesTheSolverToTheEngine() throws IOException {
    Problem problem = load("time.stages[1].adaptive=TRUE", "time.stages[1].max_dt=2").problem();
    assertThat(problem.stages().getLast())
        .isEqualTo(new Stage.Adaptive(10, Stage.adaptive(10).tolerance(), 2));
    assertThat(problem.method()).isEmpty();
    assertThat(problem.tolerance()).isEmpty();
  }

  @Test
  void overridesReplaceAddAndRemove() throws IOException {
    Configuration configuration =
        load(
            "model.a=.975",
            "model.kind=pfc",
            "grid.points[1]=11",
            "time.stages[0].dt=1/6",
            "time.stages[2]={until=20, adaptive=true}",
            "time.stages[2].dt=0.5",
            "time.stages[1]=",
            "solver.method=NCG",
            "output.formats=[h5,vti,h5]",
            "checkpoint.every=1h",
            "checkpoint.every_steps=1e3");
    Problem problem = configuration.problem();
    assertThat(problem.epsilon()).isEqualTo(0.025);
    assertThat(problem.model()).isEqualTo(Model.PFC);
    assertThat(problem.grid().shape()).containsExactly(11, 15);
    assertThat(problem.stages()).containsExactly(Stage.fixed(1, 1.0 / 6), Stage.fixed(20, 0.5));
    assertThat(problem.method()).contains(Method.NCG);
    assertThat(configuration.output().formats()).containsExactly(FieldFormat.VTI, FieldFormat.H5);
    assertThat(configuration.checkpoint()).isEqualTo(new CheckpointSchedule.Steps(1000));
  }

  @Test
  void valuesSplitOnlyAtTheirOwnCommas() {
    assertThat(Overrides.splitValues("1, [2,3],{a=1,b='],'},\"c\\\",d\",it's,e"))
        .containsExactly("1", "[2,3]", "{a=1,b='],'}", "\"c\\\",d\"", "it's", "e");
  }

  @Test
  void thePartsOfTheStartAddUp() throws IOException {
    Files.writeString(directory.resolve("Start #1 True.csv"), "1,2,3\n4,5,6\n");
    String toml = Sample.TOML.replace("noise = 0.05", "mean = 10\nfile = 'Start #1 True.csv'");
    Configuration configuration =
        Sample.load(
            directory,
            toml,
            "grid.points=[3, 2]",
            "initial.nucleus.amplitude=100",
            "initial.nucleus.at=[8, 0]");
    try (var field = configuration.initial().create(configuration.problem().grid())) {
      assertThat(field.data().toArray(JAVA_DOUBLE)).containsExactly(11, 12, 113, 14, 15, 16);
    }
  }

  @Test
  void aTildeIsTheHomeDirectory() throws IOException {
    String toml = Sample.TOML.replace("noise = 0.05", "file = '~/start.npy'");
    Path file = Files.writeString(directory.resolve("my.toml"), toml);
    assertThat(ConfigurationLoader.load(file).initial().file())
        .contains(Path.of(System.getProperty("user.home"), "start.npy"));
  }

  @Test
  void crystalsFollowTheModelAndTheBox() throws IOException {
    Configuration configuration =
        load(
            "model.kind=pfc",
            "initial.mean=0.3",
            "initial.seed=9",
            "initial.crystal.orientation=15",
            "initial.polycrystal={grains=3, lattice='Square', amplitude=0.2, wave_number=0.9}");
    var crystal = Crystal.of(Lattice.TRIANGULAR, Model.PFC, 0.5, 0.3);
    assertThat(configuration.initial().crystals())
        .map(Crystallites::part)
        .containsExactly(
            new Seed(crystal, List.of(6.0, 4.0), Seed.defaultRadius(crystal), 15),
            new Polycrystal(new Crystal(Lattice.SQUARE, 0.2, 0.9), 3, Double.POSITIVE_INFINITY, 9));
  }

  @Test
  void timesCanBeSpacedByDecade() throws IOException {
    var timetable = load("analysis.per_decade=2").analysis().timetable();
    assertThat(
            DoubleStream.iterate(timetable.nextAfter(0), timetable::nextAfter).limit(5).toArray())
        .containsExactly(new double[] {0.1, Math.sqrt(0.1), 1, Math.sqrt(10), 10}, within(1e-15));
    assertThat(load("output.per_decade=1", "output.first=3").output().timetable().nextAfter(-1))
        .isEqualTo(10);
  }

  @Test
  void timesAndEveryMerge() throws IOException {
    var timetable = load("output.times=[7, 0.5, 7, 4]", "output.every=4").output().timetable();
    assertThat(List.of(-1.0, 0.0, 0.5, 4.0, 7.0).stream().map(timetable::nextAfter))
        .containsExactly(0.0, 0.5, 4.0, 7.0, 8.0);
  }

  @ParameterizedTest
  @CsvSource({"9000, 2", "100, 0.2", "10, 0.2", "5000, 1", "5001, 2", "0.16, 0.005", "30000, 10"})
  void theSeriesHasAFewThousandRowsAtMostAndSparesTheSteps(String end, double every)
      throws IOException {
    assertThat(load("time.stages={dt=0.01, until=" + end + "}").output().seriesEvery())
        .isEqualTo(every);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grid.length[1]=9.5       | along y is 1.056, above pi/3, so the crystal is poorly resolved; use at least 10 points
          time.stabilization=0.015 | time.stabilization = 0.015 is below epsilon^2/16 = 0.015625
          time.stages[1].dt=2.5    | time.stages[1].dt = 2.5 does not divide the stage from 1 to 10; using dt = 2.25
          output.times=[10, 12, 11] | output.times: 11 (with 1 more) lies past the end at 10
          analysis.every=11        | analysis.every = 11 reaches past the end
          analysis.atoms=true      | analysis.atoms has no effect
          time={start='copy', stages={until=1, adaptive=true}} | time.start has no effect
          initial.noise=           | the start field is constant
          initial.crystal.at=[1,9] | at = [1.0, 9.0] lies outside the box
          """)
  void warns(String override, String warning) throws IOException {
    assertThat(load(override).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void roundingAloneIsNoCauseForAWarning() throws IOException {
    assertThat(
            load("model.epsilon=0.1", "time.stabilization=0.000625", "time.stages[0].dt=1/65")
                .warnings())
        .isEmpty();
  }

  private Configuration load(String... overrides) throws IOException {
    return Sample.load(directory, Sample.TOML, overrides);
  }

  @Test
  void onlyFittingTheBoxFindsThatTheCrystalMelts() {
    Draft draft =
        ConfigurationLoader.read("hexagonal", List.of("initial.mean=0.9", "grid.cells=4"));
    assertThatThrownBy(draft::fitBox).hasMessageContaining("grid.cells has no cell to count");
  }

  @Test
  void anotherGridKeepsEveryOtherSetting() throws IOException {
    String[] settings = {
      "time.adaptive_scheme=bdf2",
      "time.stabilization=0.3",
      "time.scheme=1",
      "time.start=ghost",
      "solver.method=psd",
      "solver.tolerance=1e-7",
      "grid.length=[12.0,8.0]"
    };
    Configuration first = Sample.load(directory, Sample.TOML, settings);
    settings[settings.length - 1] = "grid.length=[13.0,7.0]";
    Configuration second = Sample.load(directory, Sample.TOML, settings);
    assertThat(toToml(first.withGrid(second.problem().grid()))).isEqualTo(toToml(second));
  }
}
