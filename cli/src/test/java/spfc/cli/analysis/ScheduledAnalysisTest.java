package spfc.cli.analysis;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.support.Csv;
import spfc.cli.support.DiskQueue;
import spfc.cli.support.InputException;
import spfc.cli.support.Json;
import spfc.cli.testing.Spfc;
import spfc.engine.Checkpoints;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.initial.Noise;

class ScheduledAnalysisTest {
  /** Most times of its schedule fall between two steps. */
  private static final Configuration SMALL =
      ConfigurationLoader.read(
              "polycrystal",
              List.of(
                  "grid.points=63",
                  "grid.length=60",
                  "time.stages=[{ until = 2, dt = 0.2 }]",
                  "analysis.every=0.3"))
          .fitBox()
          .run();

  @TempDir Path directory;

  /** Goes on from any checkpoint in {@code run}, saves one at a step, and is lost at another. */
  private static void runPart(Path run, int threads, long saveAt, long loseAt) throws IOException {
    var checkpoints = Checkpoints.in(run.resolve("checkpoints"));
    try (Field field = SMALL.initial().create(SMALL.problem().grid());
        Simulation simulation =
            checkpoints
                .restore(SMALL.problem(), threads, _ -> {})
                .orElseGet(() -> Simulation.start(SMALL.problem(), field, threads))) {
      attach(simulation, run, true);
      simulation.observeSteps(
          (_, _) -> {
            if (simulation.steps() == saveAt) {
              checkpoints.save(simulation);
            }
            if (simulation.steps() == loseAt) {
              simulation.stop();
            }
          });
      simulation.run();
    }
  }

  private static void attach(Simulation simulation, Path path, boolean details) throws IOException {
    var run = new RunDirectory(path);
    var series = AnalysisSeries.upTo(simulation.time(), run, simulation.problem().grid());
    simulation.observe(
        SMALL.analysis().timetable(),
        new AnalysisObserver(run, series, details, 5, DiskQueue.IMMEDIATE));
  }

  private static Map<Path, String> results(Path run) throws IOException {
    var contents = new TreeMap<Path, String>();
    try (var files = Files.walk(run)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.startsWith(run.resolve("checkpoints"))) {
          contents.put(run.relativize(file), Files.readString(file));
        }
      }
    }
    return contents;
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 2, 3})
  void runLostInMidRowAfterACheckpointEndsWithTheSameBytes(int saveAt) throws IOException {
    Path whole = directory.resolve("whole");
    runPart(whole, 1, -1, -1);
    Path broken = directory.resolve("broken");
    runPart(broken, 2, saveAt, 7);
    Files.writeString(broken.resolve("analysis.csv"), "1.5,6", APPEND);
    assertThat(AnalysisSeries.read(broken)).hasSize(5);
    runPart(broken, 2, -1, -1);

    assertThat(AnalysisSeries.read(whole))
        .extracting(Measurement::time)
        .containsExactly(0.0, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8);
    assertThat(results(broken))
        .containsKey(Path.of("analysis/000005_t1.5/atoms.xyz"))
        .isEqualTo(results(whole));
  }

  @Test
  void fieldThatCannotBeAnalysedFailsWithItsTime() throws IOException {
    try (Field field = Field.zeros(SMALL.problem().grid())) {
      new Noise(1e160, 1).addTo(field);
      try (var simulation = Simulation.start(SMALL.problem(), field, 1)) {
        attach(simulation, directory, false);
        assertThatIOException().isThrownBy(simulation::run).withMessageContaining("analyse t = 0");
      }
    }
  }

  @Test
  void damagedRowIsNamed() throws IOException {
    Files.writeString(directory.resolve("analysis.csv"), "time,atoms,wave_number\n0,1,2\n1,x,2\n");
    assertThatThrownBy(() -> AnalysisSeries.read(directory))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("analysis.csv:3");
  }

  /** Frank's formula gives each wall {@code 2·sin(θ/2)·Ly/a = 4} dislocations. */
  @Test
  void bicrystalPresetRelaxesToTwoWallsOfDislocations() throws IOException {
    Path run = directory.resolve("run");
    String stages = "time.stages=[{ until = 60, dt = 0.5 }]";
    Spfc.run("run", "bicrystal", "--out", run, "--set", stages, "--set", "grid.points=[225,117]")
        .expect(0);

    Path out = directory.resolve("out");
    assertThat(Json.read(Spfc.run("analyze", run, "--out", out).expect(0).out()))
        .containsAllEntriesOf(Map.of("time", 60.0, "grains", 2, "dislocations", 8));
    double[] angles =
        Csv.read(Files.readString(out.resolve("grains.csv"))).stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.get(3)))
            .sorted()
            .toArray();
    assertThat(angles).containsExactly(new double[] {7.125, 90 - 7.125}, within(0.5));

    Measurement scheduled = AnalysisSeries.read(run).get(5);
    assertThat(Json.read(Spfc.run("analyze", run, "--time", 50).expect(0).out()))
        .containsAllEntriesOf(
            Map.of("time", scheduled.time(), "psi4", scheduled.cell("psi4").orElseThrow()));
    assertThat(Spfc.run("analyze", run, "--time", 49).expect(2).err()).contains("nearest is at 50");
    assertThat(Spfc.run("analyze", run, "--length", 9).expect(2).err()).contains("--length");
  }

  @Test
  void hexagonalPresetGrowsItsSeedsAndNothingElse() throws IOException {
    Path run = directory.resolve("run");
    String stages = "time.stages=[{ until = 60, dt = 1 }]";
    Spfc.run("run", "hexagonal", "--out", run, "--set", stages, "--set", "grid.points=189")
        .expect(0);
    List<Measurement> rows = AnalysisSeries.read(run);
    assertThat(rows).extracting(Measurement::grains).containsOnly(3);
    assertThat(rows.getLast().atoms()).isGreaterThan(2 * rows.getFirst().atoms());
    assertThat(rows.getLast().cell("boundary_length")).contains(0.0);
  }

  /** The matrix has 2 atoms in each of its cells. */
  @Test
  void theEmbeddedGrainShrinksAway(@TempDir Path out) throws IOException {
    Spfc.run("run", "embedded", "--out", out, "--set", "output=", "--set", "analysis.every=500")
        .expect(0);
    List<Measurement> rows = AnalysisSeries.read(out);
    assertThat(rows).map(Measurement::grains).startsWith(2, 2).endsWith(1);
    assertThat(rows)
        .map(Measurement::dislocations)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .endsWith(0);
    assertThat(rows.getLast().atoms()).isEqualTo(2 * 24 * 14);
    assertThat(Json.read(Spfc.run("analyze", out).expect(0).out())).containsEntry("grains", 1);
  }

  /** The grains of this preset are 14.25° apart. */
  @ParameterizedTest
  @CsvSource({"12, 2", "17, 1"})
  void theGrainAngleDecidesWhatIsOneGrain(int degrees, int grains, @TempDir Path out)
      throws IOException {
    Spfc.run(
            "run",
            "bicrystal",
            "--out",
            out,
            "--set",
            "time.stages=[{until=20,dt=1}]",
            "--set",
            "output=",
            "--set",
            "analysis={times=20, grain_angle=" + degrees + "}")
        .expect(0);
    assertThat(AnalysisSeries.read(out).getLast().grains()).isEqualTo(grains);
    assertThat(Json.read(Spfc.run("analyze", out, "--grain-angle", 29 - degrees).expect(0).out()))
        .containsEntry("grains", 3 - grains);
  }

  /** Six spacings of 6.5 fit the box, and the seed has an atom at its centre, 19.5. */
  @Test
  void cubePresetEndsWithAnAtomOnEverySite() throws IOException {
    Path run = directory.resolve("run");
    Spfc.run("run", "cube", "--out", run, "--set", "grid.points=39", "--set", "output={}")
        .expect(0);
    Spfc.run("analyze", run, "--out", run.resolve("out")).expect(0);

    var atoms = Csv.read(Files.readString(run.resolve("out/atoms.csv")));
    assertThat(AnalysisSeries.read(run).getFirst().atoms()).isEqualTo(81);
    assertThat(atoms.subList(1, atoms.size()))
        .hasSize(216)
        .flatMap(atom -> atom.subList(0, 3))
        .allMatch(at -> Math.abs(Math.IEEEremainder(Double.parseDouble(at), 6.5)) < 0.3);
  }

  @Test
  void polycrystalPresetLosesHalfItsGrains() throws IOException {
    Spfc.run(
            "run",
            "polycrystal",
            "--out",
            directory,
            "--set",
            "time.stages[1].until=3000",
            "--set",
            "output={}")
        .expect(0);

    List<Measurement> rows = AnalysisSeries.read(directory);
    assertThat(rows.getLast().grains()).isBetween(2, rows.getFirst().grains() / 2);
  }
}
