package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.Series;
import spfc.cli.directory.SeriesRow;
import spfc.cli.support.Json;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;
import spfc.engine.field.Component;

class LoadingTest {
  /** Six by six relaxed cells of the square crystal, at rest and then sheared. */
  private static final String SHEAR =
      """
      [model]
      epsilon = 0.5
      [grid]
      points = [63, 60]
      length = 44.913546
      [[initial.crystal]]
      radius = inf
      wave_number = 0.83937
      [time]
      stages = [{ until = 40, dt = 0.5 }, { until = 140, dt = 0.5, strain = { xy = 0.1, xx = 0.02 } }]
      [output]
      times = [0, 90.2, 140]
      formats = ["npy", "png", "vti", "h5"]
      [analysis]
      every = 70
      atoms = true
      """;

  private static final double SIDE = 44.913546;

  @TempDir static Path shared;
  @TempDir Path scratch;
  private static Path config;
  private static RunDirectory sheared;

  @BeforeAll
  static void shear() throws IOException {
    config = Files.writeString(shared.resolve("shear.toml"), SHEAR);
    sheared = Scenarios.whole(config, shared.resolve("sheared"));
  }

  private static double[] cell(RunDirectory run) {
    return Scenarios.summary(run).cell().orElseThrow().stream()
        .flatMap(List::stream)
        .mapToDouble(entry -> entry)
        .toArray();
  }

  @Test
  void theSeriesTheSummaryAndTheReportHaveTheStrain() throws IOException {
    assertThat(Files.readAllLines(sheared.series()).getFirst())
        .endsWith("evaluations,strain_xx,strain_yy,strain_xy,stress_xx,stress_yy,stress_xy");
    SeriesRow last = Series.read(sheared.series()).getLast();
    assertThat(last.strain(Component.XY)).isEqualTo(0.1);
    assertThat(last.stress(Component.XY))
        .isEqualTo(Scenarios.summary(sheared).stress().orElseThrow().get(0).get(1));
    assertThat(cell(sheared))
        .containsExactly(new double[] {1.02 * SIDE, 0, 0.1 * SIDE, SIDE}, within(1e-12));
    // C44 is 0.0978, by second differences of the relaxed energy in NumPy.
    assertThat(sheared.report())
        .content()
        .containsPattern("initial modulus is 0.09[678]")
        .contains("No peak")
        .doesNotContain("Left out:");
  }

  @Test
  void otherProgramsFindEachPointOfASnapshotWhereItIs() throws IOException {
    String script =
        """
        import sys, json, h5py
        from vtkmodules.vtkIOXML import vtkXMLImageDataReader
        reader = vtkXMLImageDataReader()
        reader.SetFileName(sys.argv[1] + ".vti")
        reader.Update()
        print("%.6f %.6f" % reader.GetOutput().GetPoint(21 + 63 * 30)[:2])
        for cell in h5py.File(sys.argv[1] + ".h5")["phi"].attrs["cell"], json.load(open(sys.argv[1] + ".json"))["cell"]:
            print("%.6f %.6f" % tuple(cell[0][axis] / 3 + cell[1][axis] / 2 for axis in (0, 1)))
        """;
    String place =
        String.format(Locale.ROOT, "%.6f %.6f", SIDE * (1.01004 / 3 + 0.0502 / 2), SIDE / 2);
    Path python = Tools.python("h5py", "vtkmodules");
    assertThat(
            Tools.run(List.of(python, "-c", script, sheared.snapshots().resolve("000001_t90.2")))
                .expect(0)
                .out()
                .lines())
        .containsExactly(place, place, place);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "final.npy", "snapshots/000002_t140.npy", "copy.vti", "copy.h5"})
  void everyWayToTheFieldKnowsItsBox(String name) throws IOException {
    Path source =
        name.startsWith("copy")
            ? Files.copy(
                sheared.snapshots().resolve(name.replace("copy", "000002_t140")),
                scratch.resolve(name))
            : sheared.path().resolve(name);
    Map<String, Object> found = Json.read(Spfc.run("analyze", source).expect(0).out());
    assertThat(found)
        .containsEntry("atoms", 36)
        .containsEntry("grains", 1)
        .containsEntry("dislocations", 0)
        .containsKey("cell");

    var next = new RunDirectory(scratch.resolve("next"));
    Spfc.run(
            "run",
            config,
            "--from",
            source,
            "--set",
            "time.stages=[{until=0.01,dt=0.01}]",
            "--out",
            next.path())
        .expect(0);
    assertThat(cell(next)).containsExactly(cell(sheared), within(1e-12));
    assertThat(Series.read(next.series()).getFirst().energy())
        .isCloseTo(Scenarios.summary(sheared).energy(), within(1e-9));
  }

  @Test
  void aRelaxationReleasesTheSpecimen() {
    var released = new RunDirectory(scratch.resolve("released"));
    Spfc.run("relax", config, "--from", sheared.path(), "--box", "--out", released.path())
        .expect(0);
    assertThat(cell(released)).containsExactly(new double[] {SIDE, 0, 0, SIDE}, within(1e-3));
  }

  @Test
  void anExportRepeatsTheFilesAndALostBoxIsNotGuessed() throws IOException {
    var copy = Scenarios.copy(sheared.path(), scratch.resolve("copy"));
    for (String format : List.of("png", "vti", "h5")) {
      Files.delete(copy.snapshots().resolve("000001_t90.2." + format));
    }
    Spfc.run(
            "export",
            copy.path(),
            "--format",
            "png,vti,h5",
            "--movie",
            scratch.resolve("shear.gif"))
        .expect(0);
    for (String format : List.of("png", "vti", "h5")) {
      String name = "000001_t90.2." + format;
      assertThat(copy.snapshots().resolve(name))
          .hasSameBinaryContentAs(sheared.snapshots().resolve(name));
    }
    Files.delete(copy.snapshots().resolve("000001_t90.2.json"));
    assertThat(Spfc.run("analyze", copy.path(), "--time", "90.2").expect(2).err())
        .contains("000001_t90.2.json is missing");
  }

  @Test
  void aResumeInTheRampWritesTheSameBytes() throws IOException {
    var stopped = Scenarios.stoppedAt(150, config, scratch.resolve("stopped"));
    Scenarios.edit(stopped.config(), "until = 140.0", "until = 150.0");
    assertThat(Spfc.run("resume", stopped.path()).expect(2).err()).contains("time.stages[1]");
    Scenarios.edit(stopped.config(), "until = 150.0", "until = 140.0");
    Spfc.run("resume", stopped.path()).expect(0);
    Scenarios.assertSameResults(stopped, sheared);
  }

  @Test
  void aRunThatIsGivenALoadLaterGainsItsColumns() throws IOException {
    var run =
        Scenarios.whole(
            config, scratch.resolve("later"), "time.stages=[{until=40,dt=0.5}]", "output={}");
    Scenarios.edit(
        run.config(),
        "dt = 0.5 },",
        "dt = 0.5 }, { until = 50, dt = 0.5, strain = { yy = 0.01 } }");
    Spfc.run("resume", run.path()).expect(0);
    List<SeriesRow> rows = Series.read(run.series());
    assertThat(rows.getFirst().stress(Component.YY)).isNaN();
    assertThat(rows.getLast().stress(Component.YY)).isCloseTo(0.01 * 0.6721, withinPercentage(5));
  }

  @Test
  void anOverloadEndsWithItsCauseAndACheckpoint() throws IOException {
    var run = new RunDirectory(scratch.resolve("overloaded"));
    String stages = "time.stages=[{until=40,dt=0.5},{until=140,dt=0.5,stress={xx=0.17}}]";
    assertThat(Spfc.run("run", config, "--set", stages, "--out", run.path()).expect(1).err())
        .contains("cannot bear the stress xx = 0.17");
    assertThat(Scenarios.checkpoints(run).getFirst().toString())
        .endsWith("%012d.ckpt".formatted(Scenarios.summary(run).steps()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "strain={xx=0.1},stress={xx=0} | 2 | strain.xx and stress.xx are both set",
        "strain={yy=-1} | 2 | strain.yy: a strain yy of -1.0 would turn the box inside out",
        "strain={zz=0.1} | 2 | strain.zz needs a grid in 3D",
        "stress={yz=0} | 2 | stress.yz needs a grid in 3D",
        "strain={xx=0.1},stress={yy=0},keep_volume=true | 2 | keep_volume has no axis left",
        "strain={yx=0.1} | 2 | unknown key time.stages[0].strain.yx",
        "strain=0.1 | 2 | must be a table of xx",
        "strain={xx=0.6} | 0 | along x to 1.141, above 1.047",
        "strain={xy=1.2} | 0 | along y to 1.169, above 1.047",
        "strain={xx=-0.4},keep_volume=true | 0 | along y to 1.248, above 1.047"
      })
  void infoNamesWhatIsWrongWithALoad(String keys, int exit, String message) {
    assertThat(
            Spfc.run("info", config, "--set", "time.stages=[{until=1,dt=1," + keys + "}]")
                .expect(exit)
                .err())
        .contains(message);
  }
}
