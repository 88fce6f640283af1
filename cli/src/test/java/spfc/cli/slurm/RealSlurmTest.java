package spfc.cli.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.launch.Jvm;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;

/** Jobs on the one-node Slurm that {@code .ci/slurm-local} starts on loopback. */
@Tag("slow")
class RealSlurmTest {
  @TempDir Path scratch;

  private Path config;

  @BeforeEach
  void prepare() throws IOException {
    List.of("slurmctld", "slurmd", "sbatch", "ip", "unshare").forEach(Tools::require);
    Tools.assume(
        Tools.run(List.of("unshare", "--net", "--uts", "true")).exitCode() == 0,
        "a private Slurm needs root, to make a network namespace");
    config =
        Files.writeString(
            scratch.resolve("small.toml"),
            """
            model = { epsilon = 0.5 }
            grid = { points = 15, length = 12.0 }
            initial = { noise = 0.05 }
            time = { stages = [{ until = 100.0, dt = 0.125 }] }
            output = { every = 25.0 }
            checkpoint = { every_steps = 20 }
            """);
  }

  @Test
  void aRequeuedSweepAndASingleJobGiveTheBytesOfALocalSweep() throws IOException {
    Path sweep = scratch.resolve("it's \"a\" $HOME `id` #1 %j {{runs}}");
    Path single = scratch.resolve("one \\ 'run' %j");

    assertThat(onSlurm("requeue.sh", config, sweep, single))
        .contains("is in Slurm's queue as job 1", "a second submission exits 2")
        .contains("task 0: JobState=COMPLETED Restarts=0", "task 1: JobState=COMPLETED Restarts=1");
    assertThat(sweep.resolve("logs/case-0002.log"))
        .content()
        .containsSubsequence("stopped by SIGTERM", "requeueing job 1_1", "finished at t = 100");
    assertThat(sweep.resolve("sweep.csv")).content().contains("1,finished,100", "2,finished,100");

    Path local = scratch.resolve("local");
    Spfc.run("sweep", config, "--vary", "initial.seed=1,2", "--out", local).expect(0);
    assertSameResults(sweep.resolve("case-0001"), local.resolve("case-0001"));
    assertSameResults(sweep.resolve("case-0002"), local.resolve("case-0002"));
    assertSameResults(single, local.resolve("case-0001"));
  }

  @Test
  void aPreemptedRunIsRequeuedWithinItsGraceTimeButACancelledOneIsNot() {
    Path run = scratch.resolve("run");
    assertThat(onSlurm("preempt.sh", config, run))
        .contains("submitted: Account=site Requeue=1 TimeLimit=01:00:00")
        .contains("in the end: JobState=CANCELLED Restarts=1");
    assertThat(run.resolve("slurm.log"))
        .content()
        .containsSubsequence("stopped by SIGTERM", "requeueing job 1", "stopped by SIGTERM")
        .containsOnlyOnce("requeueing")
        .doesNotContain("begins again", "no early warning");
  }

  @Test
  void aRequeuedJobOfRanksGivesTheBytesOfOneProcess() throws IOException {
    Tools.require("mpirun.openmpi");
    Path run = scratch.resolve("run");

    assertThat(onSlurm("nodes.sh", config, run)).contains("JobState=COMPLETED Restarts=1");

    assertThat(run.resolve("slurm.log"))
        .content()
        .containsSubsequence(
            "2 ranks of", "stopped by SIGUSR1", "requeueing job 1", "2 ranks of", "finished at");
    Path local = scratch.resolve("local");
    Spfc.run("run", config, "--set", "grid.points=45", "--out", local).expect(0);
    assertSameResults(run, local);
  }

  private static String onSlurm(String script, Path... arguments) {
    var command = new ArrayList<Object>(List.of("../.ci/slurm-local", "bash"));
    command.add("src/test/resources/spfc/cli/slurm/" + script);
    command.addAll(List.of(arguments));
    command.addAll(Jvm.scriptCommand());
    return Tools.run(command).expect(0).out();
  }

  private static void assertSameResults(Path actual, Path expected) throws IOException {
    try (var snapshots = Files.list(expected.resolve("snapshots"))) {
      var files =
          Stream.concat(Stream.of("final.npy", "series.csv").map(expected::resolve), snapshots)
              .toList();
      assertThat(files).hasSizeGreaterThan(5);
      for (Path file : files) {
        assertThat(actual.resolve(expected.relativize(file))).hasSameBinaryContentAs(file);
      }
    }
  }
}
