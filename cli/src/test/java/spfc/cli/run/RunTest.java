package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spfc.cli.run.Scenarios.FIXED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.Series;
import spfc.cli.directory.SeriesRow;
import spfc.cli.support.Json;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;

/** What {@code spfc run} writes, and what it refuses. */
class RunTest {
  @TempDir Path scratch;

  @Test
  void aConstantFieldHasItsExactEnergyAndMassInEveryFile() throws IOException {
    var run = new RunDirectory(scratch.resolve("new/run"));

    var outcome =
        Spfc.run("run", FIXED, "--out", run.path(), "--set=initial.noise=0", "--set=initial.mean=2")
            .expect(0);

    double energy = (1 - 0.5) / 2 * 2 * 2 * 15 * 11; // (1 − ε)·φ²/2 times the area
    assertThat(Series.read(run.series()))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              assertThat(row.energy()).isCloseTo(energy, within(1e-11));
              assertThat(row.modifiedEnergy()).isCloseTo(energy, within(1e-11));
              assertThat(row.mass()).isCloseTo(2, within(1e-14));
            });
    var summary = Json.read(Files.readString(run.summary()));
    assertThat(summary)
        .containsEntry("status", "finished")
        .containsEntry("time", 2.0)
        .containsEntry("steps", 22)
        .containsKeys("evaluations", "wall_seconds", "version", "jdk", "threads", "vector_width")
        .doesNotContainKey("error");
    assertThat((Double) summary.get("energy")).isCloseTo(energy, within(1e-11));
    assertThat((Double) summary.get("mass")).isCloseTo(2, within(1e-14));
    assertThat(run.report()).exists();
    assertThat(Scenarios.checkpoints(run)).hasSize(2);
    assertThat(outcome.out()).startsWith("finished at t = 2 after 22 steps").hasLineCount(1);
    assertThat(outcome.err()).contains("warning: ", "0.125").doesNotContain("\033", "\r");
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.1, 3", "0.25, 0.125, 2", "0.7, 0.1, 7", "0.01, 0.1, 1", "99, 0.1, 99"})
  void theSeriesHasTheFirstStepTheDueOnesAndTheLast(double every, double dt, int stride)
      throws IOException {
    var run =
        Scenarios.whole(
            FIXED,
            scratch,
            "time.stages=[{until=5,dt=" + dt + "}]",
            "output.series_every=" + every);

    long last = Math.round(5 / dt);
    assertThat(Files.readAllLines(run.series()).getFirst())
        .isEqualTo("step,time,dt,energy,modified_energy,mass,evaluations");
    assertThat(Series.read(run.series()))
        .extracting(SeriesRow::step)
        .isEqualTo(
            LongStream.rangeClosed(0, last)
                .filter(step -> step % stride == 0 || step == last)
                .boxed()
                .toList());
  }

  @Test
  void theSeriesIntervalChangesNoAdaptiveStep() throws IOException {
    var sparse = Scenarios.whole(Scenarios.ADAPTIVE, scratch.resolve("sparse"));
    var dense =
        Scenarios.whole(Scenarios.ADAPTIVE, scratch.resolve("dense"), "output.series_every=0.001");

    assertThat(dense.finalField()).hasSameBinaryContentAs(sparse.finalField());
  }

  @Test
  void anotherLocaleAndTheDefaultDirectoryGiveTheSameBytes() throws IOException {
    var options = List.of("-Duser.language=ar", "-Duser.country=EG");
    var builder = new ProcessBuilder(Spfc.command(options, "run", FIXED));
    try (var child = new Child(builder.directory(scratch.toFile()))) {
      assertThat(child.finish().expect(0).out()).contains("t = 2 after 22 steps");
    }

    Scenarios.assertSameResults(
        new RunDirectory(scratch.resolve("runs/fixed")),
        Scenarios.whole(FIXED, scratch.resolve("expected")));
  }

  @Test
  void aDirectoryThatHoldsARunIsRefusedUntouched() throws IOException {
    var run = Scenarios.stoppedAt(1, FIXED, scratch);
    var before = Scenarios.everything(run);

    assertThat(Spfc.run("run", FIXED, "--out", scratch).expect(2).err()).contains("spfc resume");
    assertThat(Scenarios.everything(run)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"config.toml", "final.npy", "series.csv", "run.json", "snapshots"})
  void aUsersFileIsNeverOverwritten(String name) throws IOException {
    Path file = Files.writeString(scratch.resolve(name), "mine");

    assertThat(Spfc.run("run", FIXED, "--out", scratch).expect(2).err()).contains(name);
    assertThat(file).hasContent("mine");
    assertThat(Spfc.run("run", FIXED, "--out", file).expect(2).err()).contains("is a file");
    assertThat(Spfc.run("run", FIXED, "--out", file.resolve("below")).expect(2).err())
        .contains("cannot make");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--threads=0 | --threads must lie between",
        "--threads=two | is not an int",
        "--wall-limit=90 | --wall-limit",
        "--thread=2 | --threads",
        "--set=model.epsilom=1 | epsilon",
        "--set=grid.points=[500000,500000] | memory",
        "--set=time.start=ghost | euler"
      })
  void badInputLeavesNoDirectory(String argument, String advice) {
    Path out = scratch.resolve("out");

    var outcome = Spfc.run("run", FIXED, "--out", out, argument).expect(2);

    assertThat(outcome.err()).contains(advice);
    assertThat(outcome.out()).isEmpty();
    assertThat(out).doesNotExist();
  }

  @Test
  void aStepThatFailsIsNamedAndTheLastGoodCheckpointStaysUsable() throws IOException {
    var run = new RunDirectory(scratch.resolve("failed"));
    String stages = "time.stages=[{until=0.5,dt=0.05},{until=1e308,dt=1e308}]";
    Path config = Files.copy(FIXED, scratch.resolve("overflow.toml"));
    for (String line : List.of("every = 0.75", "every = 0.6", "series_every = 0.12")) {
      Scenarios.edit(config, line, "");
    }

    var outcome = Spfc.run("run", config, "--out", run.path(), "--set", stages).expect(1);

    assertThat(outcome.err().toLowerCase(Locale.ROOT)).contains("error: ", "step 11");
    assertThat(Scenarios.summary(run).status()).isEqualTo(RunState.FAILED);
    assertThat(Scenarios.status(run)).containsEntry("status", "failed").containsKey("error");
    assertThat(Series.read(run.series()).getLast().step()).isEqualTo(10);
    assertThat(Scenarios.checkpoints(run).getFirst()).asString().endsWith("09.ckpt");

    // The stage that has not begun can be mended.
    String text = Files.readString(run.config());
    Files.writeString(
        run.config(),
        text.replaceAll("until = 1(\\.0)?[eE]308, dt = 1(\\.0)?[eE]308", "until = 2.0, dt = 0.13"));
    assertThat(Spfc.run("resume", run.path()).expect(0).err()).contains("t = 0.45 to 2");
    assertThat(run.finalField())
        .hasSameBinaryContentAs(Scenarios.whole(FIXED, scratch.resolve("whole")).finalField());
  }
}
