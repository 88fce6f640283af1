package spfc.cli.statics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.directory.RelaxationRow;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.Summary;
import spfc.cli.support.Csv;
import spfc.cli.support.Json;
import spfc.cli.testing.Spfc;

class StaticsCommandsTest {
  /** Two cells by one, 3% too long and 2% too short, with neither stages nor outputs. */
  private static final String STRAINED =
      """
      [model]
      epsilon = 0.5
      [grid]
      points = [45, 27]
      length = [15.4, 7.35]
      [[initial.crystal]]
      radius = inf
      """;

  @TempDir Path scratch;

  private Path config() throws IOException {
    return Files.writeString(scratch.resolve("my.toml"), STRAINED);
  }

  @Test
  void aRelaxationGoesOnAfterAStopAndAFailureToTheLatticeConstant() throws IOException {
    var run = new RunDirectory(scratch.resolve("out"));
    Spfc.run("relax", config(), "--box", "--out", run.path(), "--wall-limit", "1ms").expect(75);
    assertThat(
            Spfc.run("relax", config(), "--box", "--out", run.path(), "--max-evaluations", 5)
                .expect(1)
                .err())
        .contains("did not converge in 5");
    assertThat(Summary.read(run.summary()).orElseThrow().converged()).hasValue(false);
    Spfc.run("relax", config(), "--box", "--out", run.path(), "--wall-limit", "1ms").expect(75);
    Spfc.run("resume", run.path()).expect(0);

    Summary summary = Summary.read(run.summary()).orElseThrow();
    assertThat(summary.length().orElseThrow().get(0)).isCloseTo(2 * 7.485591, within(1e-4));
    assertThat(summary.length().orElseThrow().get(1)).isCloseTo(7.485591, within(1e-4));
    assertThat(summary.energyDensity().orElseThrow())
        .isCloseTo(-0.069677451 + summary.mass() * summary.mass() / 4, within(1e-9));
    assertThat(summary.residual().orElseThrow()).isLessThan(1e-8);
    assertThat(RelaxationRow.read(run.relaxationSeries()))
        .map(RelaxationRow::evaluations)
        .isSorted()
        .endsWith(summary.evaluations());
    assertThat(run.report()).content().contains("Residual").doesNotContain("at t = 0");
    assertThat(Spfc.run("status", run.path()).expect(0).out()).contains("finished", "a relaxation");
    assertThat(Json.read(Spfc.run("analyze", run.path()).expect(0).out()).get("wave_number"))
        .satisfies(k -> assertThat((Double) k).isCloseTo(0.83937, within(1e-4)));
  }

  @Test
  void aRelaxationIsNotMixedWithAnother() throws IOException {
    Path out = scratch.resolve("out");
    Spfc.run("relax", config(), "--box", "--out", out).expect(0);
    byte[] field = Files.readAllBytes(out.resolve("final.npy"));
    assertThat(
            Spfc.run("relax", config(), "--box", "--out", out, "--set", "model.epsilon=0.4")
                .expect(2)
                .err())
        .contains("model.epsilon = 0.5, not 0.4");
    Spfc.run("relax", config(), "--out", out).expect(2);
    Spfc.run("resume", out, "--until", 5).expect(2);
    Spfc.run("run", "quick", "--out", out).expect(2);
    assertThat(out.resolve("final.npy")).hasBinaryContent(field);
  }

  @Test
  void cellsMakeABoxWithoutStressAndASweepComparesDensities() throws IOException {
    Path out = scratch.resolve("sweep");
    Spfc.run(
            "run",
            config(),
            "--out",
            scratch.resolve("run"),
            "--set",
            "grid.cells=[2,1]",
            "--set",
            "time.stages=[{until=200,adaptive=true}]")
        .expect(0);
    assertThat(
            Summary.read(scratch.resolve("run/summary.json")).orElseThrow().stress().orElseThrow())
        .allSatisfy(row -> assertThat(row).allMatch(stress -> Math.abs(stress) < 1e-5));

    Spfc.run(
            "sweep",
            config(),
            "--out",
            out,
            "--vary",
            "grid.length[1]=7.35,7.6",
            "--set",
            "time.stages=[{until=50,dt=1}]")
        .expect(0);
    List<List<String>> table = Csv.read(Files.readString(out.resolve("sweep.csv")));
    int column = table.getFirst().indexOf("stress_yy");
    assertThat(Double.parseDouble(table.get(1).get(column))).isNegative();
    assertThat(Double.parseDouble(table.get(2).get(column))).isPositive();
    assertThat(out.resolve("report.html")).content().contains("Last energy density against");
  }

  @Test
  void whatMeltsHasNoFiguresNoCellsAndNoBoundaries() throws IOException {
    String melt = "initial.mean=-0.6";
    var found =
        Json.read(Spfc.run("properties", "hexagonal", "--json", "--set", melt).expect(0).out());
    assertThat(found)
        .containsOnlyKeys("lattice", "stable", "coexistence", "notes")
        .containsEntry("notes", List.of("the triangular crystal melts"));
    assertThat(
            Spfc.run("info", "hexagonal", "--set", melt, "--set", "grid.cells=4").expect(2).err())
        .contains("crystal melts");
    for (String mean : List.of(melt, "initial.mean=-0.31")) {
      assertThat(
              Spfc.run(
                      "boundaries",
                      "hexagonal",
                      "--set",
                      mean,
                      "--angles",
                      20,
                      "--out",
                      scratch.resolve("none"))
                  .expect(2)
                  .err())
          .contains("melt");
    }
    assertThat(
            Spfc.run("boundaries", "hexagonal", "--angles", 60, "--out", scratch.resolve("none"))
                .expect(2)
                .err())
        .contains("between 0 and 60");
    assertThat(scratch.resolve("none")).doesNotExist();
  }

  @Test
  void aBoxThatOutgrowsItsGridIsNoMinimum() throws IOException {
    Path config =
        Files.writeString(
            scratch.resolve("deep.toml"),
            "[model]\nepsilon = 2\n[grid]\npoints = 45\nlength = 32\n[initial]\nnoise = 0.05\n");
    var run = new RunDirectory(scratch.resolve("out"));
    assertThat(Spfc.run("relax", config, "--box", "--out", run.path()).expect(1).err())
        .contains("outgrown the grid");
    assertThat(Summary.read(run.summary()).orElseThrow().converged()).hasValue(false);
  }

  /** At epsilon 0 no term of the energy is below the melt's. */
  @Test
  void thereIsNoCrystalAtTheOnset() throws IOException {
    for (String kind : List.of("spfc", "pfc")) {
      assertThat(
              Spfc.run(
                      "properties",
                      config(),
                      "--set",
                      "model.epsilon=0",
                      "--set",
                      "model.kind=" + kind)
                  .out())
          .contains("melts")
          .doesNotContain("lattice constant");
    }
  }

  @Test
  void whatASavedFieldWouldMakeFalseIsRefused() throws IOException {
    Path out = scratch.resolve("out");
    Spfc.run("relax", config(), "--out", out).expect(0);
    for (String override : List.of("initial.mean=0.1", "initial.crystal[0].radius=3")) {
      assertThat(Spfc.run("info", "quick", "--from", out, "--set", override).expect(2).err())
          .contains("has no effect with --from");
    }
    assertThat(
            Spfc.run(
                    "relax",
                    config(),
                    "--out",
                    scratch.resolve("other"),
                    "--set",
                    "model.kind=pfc",
                    "--set",
                    "initial.file=" + out.resolve("final.npy"),
                    "--set",
                    "initial.crystal.replace=true")
                .expect(2)
                .err())
        .contains("needs an amplitude");
  }
}
