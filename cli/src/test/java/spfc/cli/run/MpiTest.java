package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunStatus;
import spfc.cli.testing.Child;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;

/** Runs on both of Debian's MPI libraries, whose traffic stays in shared memory or on loopback. */
@Tag("slow")
class MpiTest {
  private static final String PLANE = "--set=grid={points=[75,70],length=[40.0,37.0]}";
  private static final String SOLID = "--set=grid={points=[18,21,7],length=[12.0,13.0,5.0]}";
  private static final String SHORT =
      "--set=time.stages=[{until=0.1,dt=0.05},{until=0.4,adaptive=true,tolerance=0.01}]";
  private static final String ENDLESS = "--set=time.stages=[{until=1000,dt=0.01}]";

  @SuppressWarnings("ImmutableEnumChecker")
  enum Mpi {
    OPEN_MPI(
        "mpirun.openmpi --allow-run-as-root --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo"),
    MPICH("mpirun.mpich -hosts 127.0.0.1 -launcher fork");

    private final List<String> launcher;

    Mpi(String launcher) {
      this.launcher = List.of(launcher.split(" ", -1));
    }

    Child start(int ranks, Map<String, String> variables, Object... arguments) throws IOException {
      Tools.require(launcher.getFirst());
      var builder = new ProcessBuilder(new ArrayList<>(launcher));
      builder.command().addAll(List.of("-n", "" + ranks));
      builder.command().addAll(Spfc.command(List.of(), arguments));
      builder.environment().put("UCX_TLS", "self,sm");
      builder.environment().putAll(variables);
      return new Child(builder);
    }

    Outcome run(int ranks, Object... arguments) throws IOException {
      try (var child = start(ranks, Map.of(), arguments)) {
        return child.finish();
      }
    }
  }

  @TempDir Path scratch;

  @ParameterizedTest
  @EnumSource
  void anyNumberOfRanksWritesTheBytesOfOneProcess(Mpi mpi) throws IOException {
    // Between them, the two libraries take each grid on each number.
    List<String> grids = mpi == Mpi.MPICH ? List.of(PLANE, SOLID) : List.of(SOLID, PLANE);
    int[] counts = {1, 2, 3, 5};
    for (int index = 0; index < counts.length; index++) {
      String grid = grids.get(index % 2);
      var alone = new RunDirectory(scratch.resolve("alone-" + index));
      var shared = new RunDirectory(scratch.resolve("shared-" + index));
      Spfc.run("run", Scenarios.FIXED, grid, SHORT, "--out", alone.path()).expect(0);

      Outcome outcome =
          mpi.run(
                  counts[index],
                  "run",
                  Scenarios.FIXED,
                  grid,
                  SHORT,
                  "--out",
                  shared.path(),
                  "--mpi")
              .expect(0);

      assertThat(outcome.out()).containsOnlyOnce("finished at");
      assertThat(outcome.err())
          .containsOnlyOnce(index == 0 ? " thread" : counts[index] + " ranks of");
      Scenarios.assertSameResults(shared, alone);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSignalledAndThenAKilledRankLoseNothing(Mpi mpi) throws Exception {
    var run = new RunDirectory(scratch.resolve("run"));
    try (var job =
        mpi.start(
            3, Map.of(), "run", Scenarios.FIXED, SOLID, ENDLESS, "--out", run.path(), "--mpi")) {
      job.await(() -> !Scenarios.checkpoints(run).isEmpty());
      follower(job, run).destroy();
      assertThat(job.finish().expect(ExitCode.STOPPED).out())
          .containsOnlyOnce("stopped by SIGTERM on rank ");
    }
    Path atStop = Scenarios.checkpoints(run).getFirst();
    assertThat(atStop.toString()).endsWith("0" + Scenarios.summary(run).steps() + ".ckpt");

    try (var job = mpi.start(2, Map.of(), "resume", run.path(), "--mpi")) {
      job.await(() -> !Scenarios.checkpoints(run).getFirst().equals(atStop));
      List<ProcessHandle> all = job.process().descendants().toList();
      follower(job, run).destroyForcibly();
      assertThat(job.finish().exitCode()).isNotZero();
      for (ProcessHandle process : all) {
        assertThat(process.onExit()).succeedsWithin(Duration.ofMinutes(1));
      }
    }

    Outcome last = Spfc.run("resume", run.path(), "--wall-limit", "1s").expect(ExitCode.STOPPED);
    assertThat(last.err()).doesNotContain("warning: checkpoint", "begins again");
    var alone = new RunDirectory(scratch.resolve("alone"));
    String until =
        "--set=time.stages=[{until=%s,dt=0.01}]".formatted(Scenarios.summary(run).steps() / 100.0);
    Spfc.run("run", Scenarios.FIXED, SOLID, until, "--out", alone.path()).expect(0);
    // That run divides its own end by its steps, which rounds to another step size.
    assertThat(Scenarios.largestDifference(run.finalField(), alone.finalField(), run))
        .isLessThan(1e-9);
  }

  @Test
  void aRunStoppedByTheWallLimitResumesOnAnotherLibraryAndNumber() throws IOException {
    var alone = new RunDirectory(scratch.resolve("alone"));
    var run = new RunDirectory(scratch.resolve("run"));
    Spfc.run("run", Scenarios.FIXED, PLANE, SHORT, "--out", alone.path()).expect(0);
    Spfc.run("run", Scenarios.FIXED, PLANE, SHORT, "--out", run.path(), "--wall-limit", "0.001s")
        .expect(ExitCode.STOPPED);

    Mpi.OPEN_MPI
        .run(3, "resume", run.path(), "--mpi", "--wall-limit", "0.001s")
        .expect(ExitCode.STOPPED);
    assertThat(Scenarios.summary(run).steps()).isOne();
    Mpi.MPICH.run(2, "resume", run.path(), "--mpi").expect(0);

    Scenarios.assertSameResults(run, alone);
  }

  @ParameterizedTest
  @EnumSource
  void eachRefusalIsOneMessage(Mpi mpi) throws IOException {
    Path out = scratch.resolve("run");
    assertRefused(
        mpi.run(2, "run", "quick", "--set=grid.point=9", "--out", out, "--mpi"), "grid.point");
    assertRefused(
        mpi.run(2, "run", "quick", "--thread=1", "--out", out, "--mpi"), "Unknown option");
    assertRefused(
        mpi.run(2, "run", "quick", "--set=grid.points=3", "--out", out, "--mpi"),
        "too few for 2 ranks");
    assertRefused(mpi.run(2, "run", "quick", "--out", out), "add --mpi");
    for (var library :
        Map.of("libnone.so", "cannot load libnone.so", "libm.so.6", "neither Open MPI nor")
            .entrySet()) {
      try (var job =
          mpi.start(
              2,
              Map.of("SPFC_MPI_LIBRARY", library.getKey()),
              "run",
              "quick",
              "--out",
              out,
              "--mpi")) {
        assertRefused(job.finish(), library.getValue());
      }
    }
    assertThat(out).doesNotExist();
  }

  private static void assertRefused(Outcome outcome, String cause) {
    assertThat(outcome.expect(ExitCode.BAD_INPUT).err())
        .containsOnlyOnce("error: ")
        .contains(cause);
  }

  /** A rank that does not hold the lock. */
  private static ProcessHandle follower(Child job, RunDirectory run) throws IOException {
    long first = RunStatus.of(run).writer().orElseThrow().pid();
    return job.process()
        .descendants()
        .filter(
            process ->
                process.pid() != first && process.info().command().orElse("").endsWith("/java"))
        .findFirst()
        .orElseThrow();
  }
}
