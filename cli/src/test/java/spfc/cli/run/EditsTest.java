package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static spfc.cli.run.Scenarios.FIXED;
import static spfc.cli.run.Scenarios.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.testing.Spfc;

/** Which edits to a run directory a resume takes, and which it refuses without a change. */
class EditsTest {
  private static RunDirectory pending;
  private static RunDirectory stopped;
  private static RunDirectory finished;

  @TempDir Path scratch;

  @BeforeAll
  static void runOnce(@TempDir Path shared) throws IOException {
    pending = new RunDirectory(shared.resolve("pending"));
    Runs.create(ConfigurationLoader.load(FIXED), pending);
    stopped = Scenarios.stoppedAt(2, FIXED, shared.resolve("stopped"));
    finished = Scenarios.whole(FIXED, shared.resolve("finished"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "epsilon = 0.5 | epsilon = 0.25 | model.epsilon is 0.25, but the run began with 0.5",
        "[21, 15] | [15, 21] | grid.points is [15, 21], but the run began with [21, 15]",
        "seed = 4 | seed = 5 | initial.seed",
        "[time] | [[initial.nucleus]]\\nat = [1, 1]\\namplitude = 1\\n[time] | initial.nucleus[0]",
        "scheme = 2 | scheme = 1 | time.scheme",
        "[solver] | [solver]\\ntolerance = 1e-3 | solver.tolerance is 0.001, but the run began with 1e-10",
        "dt = 0.05 | dt = 0.025 | stage",
        "epsilon = 0.5 | epsilom = 0.5 | config.toml:"
      })
  void anEditToTheTrajectoryIsRefusedAtAnyPoint(String from, String to, String cause)
      throws IOException {
    for (var original : List.of(pending, stopped, finished)) {
      var run = copyOf(original);
      edit(run.config(), from, to.replace("\\n", "\n"));
      var before = Scenarios.everything(run);

      assertThat(Spfc.run("resume", run.path()).expect(2).err()).contains(cause);
      assertThat(Scenarios.everything(run)).isEqualTo(before);
      Spfc.run("status", run.path()).expect(0);
    }
  }

  @Test
  void spellingCommentsAndTheCheckpointScheduleAreFree() throws IOException {
    var run = copyOf(stopped);
    edit(run.config(), "epsilon = 0.5", "a = 5e-1 # as in the paper");
    edit(run.config(), "every_steps = 3", "every = \"1h\"");
    edit(run.config(), "\n", "\r\n");

    Spfc.run("resume", run.path()).expect(0);

    Scenarios.assertSameResults(run, finished);
    assertThat(run.config()).content().contains("# as in the paper");
  }

  @Test
  void anOutputTimeMayBeAdded() throws IOException {
    var run = copyOf(stopped);
    edit(run.config(), "1.99", "1.25, 1.99");

    Spfc.run("resume", run.path()).expect(0);

    assertThat(Scenarios.status(run))
        .containsEntry("snapshots", List.of(0.0, 0.07, 0.5, 0.75, 1.25, 1.5, 1.99));
    assertThat(run.finalField()).hasSameBinaryContentAs(finished.finalField());
  }

  @Test
  void aStageMayBeAddedAtAnyPoint() throws IOException {
    String longer = "[{until=0.5,dt=0.05},{until=2,dt=0.13},{until=3,dt=0.25}]";
    var expected = Scenarios.whole(FIXED, scratch.resolve("whole"), "time.stages=" + longer);
    for (var original : List.of(pending, stopped, finished)) {
      var run = copyOf(original);
      edit(run.config(), "dt = 0.13 }", "dt = 0.13 }, { until = 3, dt = 0.25 }");
      assertThat(Scenarios.status(run).get("status")).isNotEqualTo("finished");

      Spfc.run("resume", run.path()).expect(0);

      Scenarios.assertSameResults(run, expected);
    }
  }

  @Test
  void anotherStartFieldIsRefused() throws IOException {
    var run = new RunDirectory(scratch);
    Runs.create(ConfigurationLoader.load(Scenarios.resource("cases/even.toml")), run);
    Path start = scratch.resolve("start.npy");
    Files.copy(
        Scenarios.resource("cases/even.final.npy"), start, StandardCopyOption.REPLACE_EXISTING);

    assertThat(Spfc.run("resume", scratch).expect(2).err()).contains("is not the start field");
    Files.delete(start);
    assertThat(Spfc.run("resume", scratch).expect(2).err()).contains("start.npy");
  }

  @Test
  void withoutItsOwnRecordsARunIsStillGuardedByItsCheckpoint() throws IOException {
    var run = copyOf(stopped);
    Files.delete(run.acceptedConfig());
    Files.writeString(run.manifest(), "[");
    edit(run.config(), "epsilon = 0.5", "epsilon = 0.25");

    assertThat(Spfc.run("resume", run.path()).expect(2).err()).contains("cannot resume", "epsilon");
    edit(run.config(), "epsilon = 0.25", "epsilon = 0.5");
    Spfc.run("resume", run.path()).expect(0);

    Scenarios.assertSameResults(run, finished);
  }

  @Test
  void aNewerFormatOrNoRunIsRefused() throws IOException {
    var run = copyOf(stopped);
    Files.writeString(run.manifest(), "{\"format\": 4, \"version\": \"7.1.0\"}");

    for (String command : List.of("resume", "status")) {
      assertThat(Spfc.run(command, run.path()).expect(2).err()).contains("format 4", "7.1.0");
      assertThat(Spfc.run(command, scratch).expect(2).err()).contains("holds no run");
      assertThat(Spfc.run(command, scratch.resolve("x")).expect(2).err()).contains("not exist");
    }
  }

  private RunDirectory copyOf(RunDirectory original) throws IOException {
    return Scenarios.copy(original.path(), scratch.resolve(original.path().getFileName()));
  }

  /** Format 1 spelled out the solver's defaults for fixed steps. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAddedAdaptiveStageGetsItsOwnSolver(boolean format1) throws IOException {
    String stages = "time.stages=[{until=0.5,dt=0.05},{until=2,dt=0.13},{until=2.5,adaptive=true}]";
    var expected = Scenarios.whole(FIXED, scratch.resolve("whole"), stages);
    var run =
        format1
            ? Scenarios.whole(
                FIXED, scratch.resolve("old"), "solver={method='psd',tolerance=1e-10}")
            : copyOf(finished);
    if (format1) {
      edit(run.manifest(), ": 3", ": 1");
    }
    edit(run.config(), "dt = 0.13 }", "dt = 0.13 }, { until = 2.5, adaptive = true }");

    Spfc.run("resume", run.path()).expect(0);

    assertThat(run.series()).hasSameTextualContentAs(expected.series());
    assertThat(run.finalField()).hasSameBinaryContentAs(expected.finalField());
    assertThat(ConfigurationLoader.load(run.config()).problem().tolerance()).isEmpty();
  }

  @Test
  void aSolverThatTheUserNamedHoldsInAnAddedStage() throws IOException {
    var run = Scenarios.whole(FIXED, scratch.resolve("run"), "solver.tolerance=1e-10");
    edit(run.config(), "dt = 0.13 }", "dt = 0.13 }, { until = 2.1, adaptive = true }");

    Spfc.run("resume", run.path()).expect(0);

    assertThat(ConfigurationLoader.load(run.config()).problem().tolerance()).hasValue(1e-10);
  }

  @Test
  void aDirectoryOfFormat1KeepsItsAdaptiveSteps() throws IOException {
    var expected =
        Scenarios.whole(Scenarios.ADAPTIVE, scratch.resolve("whole"), "time.adaptive_scheme=bdf2");
    var run =
        Scenarios.stoppedAt(
            0, Scenarios.ADAPTIVE, scratch.resolve("run"), "time.adaptive_scheme=bdf2");
    edit(run.config(), "adaptive_scheme = \"bdf2\"", "");
    edit(run.acceptedConfig(), "adaptive_scheme = \"bdf2\"", "");

    Spfc.run("resume", run.path()).expect(0);

    Scenarios.assertSameResults(run, expected);
    edit(run.config(), "[time]", "[time]\nadaptive_scheme = \"bdf3\"");
    assertThat(Spfc.run("resume", run.path()).expect(2).err()).contains("adaptive_scheme is bdf3");
  }
}
