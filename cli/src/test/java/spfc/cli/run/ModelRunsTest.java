package spfc.cli.run;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.analysis.Measurement;
import spfc.cli.directory.RunDirectory;
import spfc.cli.testing.Spfc;
import spfc.engine.Npy;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

class ModelRunsTest {
  @TempDir Path scratch;

  /** Two cubes a side hold 32 atoms, whose first shell is {111}. */
  @Test
  void anFccSeedOfXpfcIsFoundAtItsOwnWaveNumber() throws IOException {
    var outcome =
        Spfc.run(
                "run",
                "fcc",
                "--out",
                scratch,
                "--set",
                "grid={points=21, length=[2,2,2]}",
                "--set",
                "initial.crystal.radius=inf",
                "--set",
                "output.times=[]")
            .expect(0);
    Measurement last = AnalysisSeries.read(scratch).getLast();
    assertThat(outcome.err()).doesNotContain("warning");
    assertThat(last.atoms()).isEqualTo(32);
    assertThat(last.waveNumber()).isCloseTo(2 * Math.PI * Math.sqrt(3), within(1e-3));
  }

  @Test
  void warningsFollowTheModelsWavelength() {
    assertThat(
            Spfc.run(
                    "info",
                    "fcc",
                    "--set",
                    "grid.points=[45,63,1]",
                    "--set",
                    "grid.length=[6,0.5,6]")
                .expect(0)
                .err())
        .contains("use at least 63 points", "under the wavelength 0.5774");
  }

  @Test
  void aNoisyNonconservedRunResumesToTheBitAndShowsItsMean() throws IOException {
    for (String name : List.of("whole", "halves")) {
      Spfc.run(
              "run",
              "nucleation",
              "--out",
              scratch.resolve(name),
              "--set",
              "grid={points=21, length=20}",
              "--set",
              "model.dynamics=nonconserved",
              "--set",
              "time.stages[0].until=" + (name.equals("whole") ? 10 : 5))
          .expect(0);
    }
    Spfc.run("resume", scratch.resolve("halves"), "--until", 10).expect(0);
    var run = new RunDirectory(scratch.resolve("halves"));
    assertThat(run.finalField()).hasSameBinaryContentAs(scratch.resolve("whole/final.npy"));
    assertThat(run.report()).content().contains("Mean density", "nonconserved");
    try (var field = Field.zeros(Grid.square(21, 20))) {
      Npy.read(run.finalField(), field);
      assertThat(Scenarios.summary(run).mass())
          .isCloseTo(
              DoubleStream.of(field.data().toArray(JAVA_DOUBLE)).average().orElseThrow(),
              within(1e-14));
    }
  }

  /**
   * A stable melt's variance grows in proportion to the time while its modes have not relaxed, as
   * here. With the same noise in each of four links it would be sixteen times that of one link, and
   * not four times.
   */
  @Test
  void theLinksOfAChainHaveIndependentNoise() throws IOException {
    Path config =
        Files.writeString(
            scratch.resolve("melt.toml"),
            """
        [model]
        kind = "pfc"
        epsilon = 0.1
        temperature = 1e-6
        noise_cutoff = 1.2
        [grid]
        points = 63
        length = 100
        [time]
        stages = [{ until = 0.01, dt = 0.002 }]
        """);
    Spfc.run("run", config, "--out", scratch.resolve("1")).expect(0);
    Spfc.run("run", config, "--out", scratch.resolve("2"), "--from", scratch.resolve("1"))
        .expect(0);
    Spfc.run(
            "run",
            config,
            "--out",
            scratch.resolve("3"),
            "--set",
            "initial.file=" + scratch.resolve("2/final.npy"))
        .expect(0);
    Spfc.run("run", config, "--out", scratch.resolve("4"), "--from", scratch.resolve("3"))
        .expect(0);
    assertThat(meanSquare(scratch.resolve("4")) / meanSquare(scratch.resolve("1")))
        .isCloseTo(4, within(0.7));

    Spfc.run(
            "run",
            config,
            "--out",
            scratch.resolve("again"),
            "--from",
            scratch.resolve("3"),
            "--wall-limit",
            "1ms")
        .expect(75);
    Spfc.run("resume", scratch.resolve("again")).expect(0);
    assertThat(scratch.resolve("again/final.npy"))
        .hasSameBinaryContentAs(scratch.resolve("4/final.npy"));
  }

  private static double meanSquare(Path run) throws IOException {
    try (var field = Field.zeros(Grid.square(63, 100))) {
      Npy.read(run.resolve("final.npy"), field);
      return DoubleStream.of(field.data().toArray(JAVA_DOUBLE))
          .map(value -> value * value)
          .average()
          .orElseThrow();
    }
  }

  @Test
  void anOutputBetweenNoisyStepsDrawsAWarning() {
    String stages = "time.stages=[{until=1,dt=0.1},{until=2,dt=0.25}]";
    assertThat(
            Spfc.run("info", "nucleation", "--set", stages, "--set", "output={times=[0.3,1.3]}")
                .expect(0)
                .err())
        .contains("t = 1.3 lies between two steps of 0.25");
    assertThat(
            Spfc.run("info", "nucleation", "--set", stages, "--set", "output={every=0.5}")
                .expect(0)
                .err())
        .doesNotContain("between two steps");
  }
}
