package spfc.cli.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static spfc.cli.run.Scenarios.FIXED;
import static spfc.cli.run.Scenarios.assertSameResults;
import static spfc.cli.run.Scenarios.checkpoints;
import static spfc.cli.run.Scenarios.stoppedAt;
import static spfc.cli.run.Scenarios.summary;
import static spfc.cli.run.Scenarios.whole;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.Series;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.WriterLock;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;

/** A run that is stopped and resumed ends with the bytes of one that never was. */
class ResumeTest {
  private static RunDirectory uninterrupted;
  private static RunDirectory stoppedAtStep7;

  @TempDir Path scratch;

  @BeforeAll
  static void runOnce(@TempDir Path shared) throws IOException {
    uninterrupted = whole(FIXED, shared.resolve("whole"));
    stoppedAtStep7 = stoppedAt(7, FIXED, shared.resolve("stopped"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed.toml", "adaptive.toml"})
  void aStopAtEveryStepChangesNothing(String name) throws IOException {
    Path config = Scenarios.resource(name);
    var expected = whole(config, scratch.resolve("whole"));
    var run = stoppedAt(0, config, scratch.resolve("run"));

    for (long step = 1; step < summary(expected).steps(); step++) {
      assertThat(Scenarios.takeOneStep(run, 1)).isEqualTo(ExitCode.STOPPED);
      assertThat(Series.read(run.series()).getLast().step()).isEqualTo(step);
    }
    assertThat(Scenarios.takeOneStep(run, 1)).isEqualTo(ExitCode.FINISHED);

    assertSameResults(run, expected);
    assertThat(summary(run).rejections()).isEqualTo(summary(expected).rejections());
    assertThat(summary(run).rejections() > 0).isEqualTo(name.equals("adaptive.toml"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ghost", "spike", "mixed-3d", "pfc"})
  void everyKindOfStartSurvivesStopsAtItsFirstSteps(String name) throws IOException {
    Path config = Scenarios.resource("cases/" + name + ".toml");
    String brief = "time.stages=[{until=0.005,dt=0.001}]";
    var run = stoppedAt(2, config, scratch.resolve("run"), brief, "solver.method=ncg");

    Spfc.run("resume", run.path()).expect(0);

    assertSameResults(run, whole(config, scratch.resolve("whole"), brief, "solver.method=ncg"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[150,125]", "[24,27,30]"})
  void theThreadsMayChangeAtEachResume(String points) throws IOException {
    String[] overrides = {
      "grid.points=" + points,
      "grid.length=" + points,
      "time.stages=[{until=0.2,dt=0.05}]",
      "output.formats=npy",
      "analysis.every=9"
    };
    var run = stoppedAt(0, FIXED, scratch.resolve("run"), overrides);

    for (int threads : new int[] {3, 1, 5, 2}) {
      Scenarios.takeOneStep(run, threads);
      assertThat(summary(run).threads() > 1).isEqualTo(threads > 1);
    }

    assertSameResults(run, whole(FIXED, scratch.resolve("whole"), overrides));
  }

  @Test
  void anotherVectorWidthResumesToRoundOff() throws IOException {
    var run = stopped();

    Tools.run(Spfc.command(List.of("-XX:MaxVectorSize=16"), "resume", run.path())).expect(0);

    assertThat(summary(run).vectorWidth()).isEqualTo(2);
    assertThat(Scenarios.largestDifference(run.finalField(), uninterrupted.finalField(), run))
        .isLessThan(1e-12);
  }

  @Test
  void theWallLimitStopsWithExit75() throws IOException {
    var run = new RunDirectory(scratch);
    String endless = "--set=time.stages=[{until=5e4,dt=1e-6}]";

    var outcome = Spfc.run("run", FIXED, "--out", scratch, endless, "--wall-limit", "200ms");
    var first = summary(run);
    Spfc.run("resume", scratch, "--wall-limit", "200ms").expect(75);

    assertThat(outcome.expect(75).out()).contains("stopped by the wall limit");
    assertThat(outcome.err()).contains("spfc resume");
    assertThat(summary(run).steps()).isGreaterThan(first.steps());
    assertThat(summary(run).wallSeconds()).isGreaterThan(first.wallSeconds() + 0.198);
    assertThat(Scenarios.status(run)).containsEntry("status", "stopped");
    assertThat(run.report()).exists();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMovedRunNeedsNothingOutsideIt(boolean begun) throws IOException {
    Path inputs = Scenarios.copy(Scenarios.resource("cases"), scratch.resolve("inputs")).path();
    Path config = inputs.resolve("prime-two-stages.toml");
    var expected = whole(config, scratch.resolve("whole"));
    var first = new RunDirectory(scratch.resolve("first"));
    if (begun) {
      stoppedAt(2, config, first.path());
    } else {
      Runs.create(ConfigurationLoader.load(config), first);
      assertThat(Scenarios.status(first)).containsEntry("status", "pending");
    }
    Files.delete(config);
    Files.delete(inputs.resolve("prime-two-stages.start.npy"));
    var moved = new RunDirectory(Files.move(first.path(), scratch.resolve("a new $place")));

    Spfc.run("resume", moved.path()).expect(0);

    assertSameResults(moved, expected);
  }

  @Test
  void aFinishedRunSaysSoAndIsLeftAlone() throws IOException {
    var run = finished();

    assertThat(Spfc.run("resume", run.path()).expect(0).out()).contains("already finished");
    assertThat(Spfc.run("resume", run.path(), "--until", 2).expect(0).out()).contains("already");
    for (String until : List.of("1.5", "-1", "NaN", "Infinity")) {
      assertThat(Spfc.run("resume", run.path(), "--until", until).expect(2).err())
          .contains("cannot extend");
    }
    assertThat(Scenarios.everything(run)).isEqualTo(Scenarios.everything(uninterrupted));
  }

  @Test
  void anExtendedRunIsTheRunThatWasLongerFromTheStart() throws IOException {
    String rare = "output.series_every=0.25";
    var run = whole(FIXED, scratch.resolve("run"), "time.stages=[{until=0.25,dt=0.05}]", rare);

    Spfc.run("resume", run.path(), "--until", 0.6).expect(0);
    Spfc.run("resume", run.path(), "--until", 1.5).expect(0);
    Spfc.run("resume", run.path(), "--until", 2.5, "--wall-limit", "1ms");
    Spfc.run("resume", run.path()).expect(0);

    assertSameResults(
        run, whole(FIXED, scratch.resolve("whole"), "time.stages=[{until=2.5,dt=0.05}]", rare));
  }

  @Test
  void aDeathAfterTheLastCheckpointIsMadeGood() throws IOException {
    var run = finished();
    try (var lock = WriterLock.acquire(run, _ -> {})) {
      lock.note(1000);
    }
    Files.delete(run.report());
    assertThat(Scenarios.status(run)).containsEntry("status", "interrupted");

    Spfc.run("resume", run.path()).expect(0);

    assertSameResults(run, uninterrupted);
    assertThat(run.report()).exists();
    assertThat(summary(run).wallSeconds()).isGreaterThanOrEqualTo(1000);
    assertThat(Scenarios.status(run)).containsEntry("status", "finished");
  }

  @ParameterizedTest
  @ValueSource(strings = {"8,0.4,0.0", "\0\0\0\0\n9,0.45,0.05,1,1,0,9\n"})
  void whatAPowerCutLeavesAfterTheCheckpointIsDropped(String tail) throws IOException {
    var run = stopped();
    Files.writeString(run.series(), tail, APPEND);
    Files.writeString(run.snapshots().resolve(".000002_t0.5.npy.77.partial"), "half");
    Files.writeString(run.summary(), "");
    Files.writeString(run.catalogue(), "not a map");
    assertThat(Scenarios.status(run))
        .containsEntry("status", "interrupted")
        .containsEntry("steps", 7);

    assertThat(Spfc.run("resume", run.path()).expect(0).err()).doesNotContain("begins again");

    assertSameResults(run, uninterrupted);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void damagedCheckpointsAreNamedAndPassedOver(int count) throws IOException {
    var run = stopped();
    List<Path> damaged = checkpoints(run).subList(0, count);
    byte[] bytes = Files.readAllBytes(damaged.getLast());
    Files.write(damaged.getLast(), Arrays.copyOf(bytes, bytes.length / 2));
    bytes[bytes.length / 2] ^= 4;
    Files.write(damaged.getFirst(), bytes);

    String said = Spfc.run("resume", run.path()).expect(0).err();

    damaged.forEach(file -> assertThat(said).contains(file.getFileName().toString()));
    assertThat(said).contains(count == 1 ? "t = 0.3 to 2" : "begins again at t = 0");
    assertSameResults(run, uninterrupted);
  }

  @Test
  void aDamagedSeriesIsRefusedAndAMissingOneIsNamed() throws IOException {
    var run = stopped();
    Scenarios.edit(run.series(), "\n3,", "\n3;");
    var before = Scenarios.everything(run);

    assertThat(Spfc.run("resume", run.path()).expect(2).err()).contains("series.csv:3");
    assertThat(Scenarios.everything(run)).isEqualTo(before);
    assertThat(Scenarios.status(run)).containsEntry("status", "stopped");

    Files.delete(run.series());
    assertThat(Spfc.run("resume", run.path()).expect(0).err()).contains("has no rows from t = 0");
    assertThat(Series.read(run.series()))
        .isEqualTo(
            Series.read(uninterrupted.series()).stream().filter(row -> row.step() > 7).toList())
        .extracting(SeriesRow::step)
        .startsWith(8L);
  }

  /** A signal can end a run between a step and its outputs. */
  @Test
  void theOutputsThatACheckpointsOwnStepLacksAreWrittenByTheResume() throws IOException {
    var run =
        stoppedAt(14, FIXED, scratch.resolve("run"), "analysis.every=0.9", "output.times=0.95");
    Files.delete(run.snapshots().resolve("000002_t0.95.png"));
    Files.delete(run.snapshots().resolve("000002_t0.95.vti"));
    Files.write(run.analysisSeries(), Files.readAllLines(run.analysisSeries()).subList(0, 2));

    Spfc.run("resume", run.path()).expect(0);

    assertSameResults(
        run, whole(FIXED, scratch.resolve("whole"), "analysis.every=0.9", "output.times=0.95"));
  }

  @Test
  void aSnapshotThatCannotBeWrittenIsWrittenByTheResume() throws IOException {
    var run = stopped();
    Path obstacle = Files.createDirectories(run.snapshots().resolve("000003_t0.75.png/inside"));

    assertThat(Spfc.run("resume", run.path()).expect(1).err()).contains("000003_t0.75.png");
    assertThat(Scenarios.status(run)).containsEntry("status", "failed");
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    Spfc.run("resume", run.path()).expect(0);

    assertSameResults(run, uninterrupted);
  }

  @Test
  void aFailureThatNoSummaryCouldRecordStillShowsInTheStatus() throws IOException {
    var run = stopped();
    Files.delete(run.summary());
    Path obstacle = Files.createDirectories(run.summary().resolve("inside"));

    Spfc.run("resume", run.path()).expect(1);
    assertThat(Spfc.run("status", run.path()).out()).contains("failed", "summary.json");
    Files.delete(obstacle);
    Files.delete(run.summary());
    Spfc.run("resume", run.path()).expect(0);

    assertThat(Scenarios.status(run))
        .containsEntry("status", "finished")
        .doesNotContainKey("error");
    assertSameResults(run, uninterrupted);
  }

  /** A limit on the size of a file fails a write as a full disk does, and needs no privilege. */
  @Test
  void aCheckpointThatDoesNotFitLeavesTheOneBeforeUsable() throws IOException {
    var run = stopped();
    var before = checkpoints(run);
    long blocks = (Files.size(before.getFirst()) - 1) / 512;
    var limited =
        List.of(Tools.require("sh"), "-c", "ulimit -f " + blocks + " && exec \"$@\"", "sh");

    var outcome =
        Tools.run(
            Stream.concat(limited.stream(), Spfc.command(List.of(), "resume", run.path()).stream())
                .toList());

    assertThat(outcome.expect(1).err()).contains("checkpoints", "too large");
    assertThat(checkpoints(run)).isEqualTo(before);
    assertThat(Spfc.run("resume", run.path()).expect(0).err()).contains("t = 0.35 to 2");
    assertSameResults(run, uninterrupted);
  }

  private RunDirectory stopped() throws IOException {
    return Scenarios.copy(stoppedAtStep7.path(), scratch.resolve("run"));
  }

  private RunDirectory finished() throws IOException {
    return Scenarios.copy(uninterrupted.path(), scratch.resolve("run"));
  }
}
