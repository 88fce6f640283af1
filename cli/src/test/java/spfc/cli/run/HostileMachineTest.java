package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spfc.cli.run.Scenarios.FIXED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.Memory;
import spfc.cli.directory.RunDirectory;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;
import spfc.engine.analysis.Analysis;

/** Real processes on a machine that is short of something, or that wants them gone. */
@EnabledOnOs(OS.LINUX)
class HostileMachineTest {
  @TempDir Path scratch;

  /** Some FUSE and network file systems answer so; strace makes this one do the same. */
  @Test
  void aFileSystemWithoutMappingsOrForcedDirectoriesGivesTheSameBytes() throws IOException {
    var expected = Scenarios.whole(FIXED, scratch.resolve("whole"));
    var run = Scenarios.stoppedAt(7, FIXED, scratch.resolve("run"));
    Path log = scratch.resolve("calls");
    var command =
        new ArrayList<Object>(
            List.of(
                Tools.require("strace"),
                "-f",
                "--seccomp-bpf",
                "-y",
                "-o",
                log,
                "-e",
                "trace=mmap,fsync",
                "-e",
                "inject=mmap:error=ENODEV",
                "-P",
                Scenarios.checkpoints(run).getFirst(),
                "-P",
                run.finalField(),
                "-P",
                run.checkpoints().resolve("checkpoint.partial")));
    command.addAll(Spfc.command(List.of(), "resume", run.path(), "--wall-limit", "1ms"));
    assertThat(Tools.run(command).expect(75).err()).doesNotContain(".ckpt", "cannot");
    assertThat(Files.readAllLines(log))
        .filteredOn(call -> call.contains("ENODEV"))
        .as("fields are mapped, and checkpoints never")
        .hasSizeGreaterThanOrEqualTo(2)
        .noneMatch(call -> call.contains("checkpoint"));
    assertThat(run.report()).content().doesNotContain("Left out:");

    command =
        new ArrayList<>(
            List.of(
                "strace",
                "-f",
                "--seccomp-bpf",
                "-o",
                log,
                "-e",
                "trace=fsync",
                "-e",
                "inject=fsync:error=EINVAL",
                "-P",
                run.checkpoints()));
    command.addAll(Spfc.command(List.of(), "resume", run.path()));
    assertThat(Tools.run(command).expect(0).err())
        .contains("t = 0.4 to 2")
        .doesNotContain(".ckpt", "cannot");
    assertThat(log).content().contains("EINVAL");
    Scenarios.assertSameResults(run, expected);
  }

  @Test
  @Tag("slow")
  void anAnalysisWithoutHeapLeavesACheckpointAndTheEstimateSuffices() throws IOException {
    var run = new RunDirectory(scratch.resolve("run"));
    var configuration =
        ConfigurationLoader.read(
                "polycrystal",
                List.of(
                    "model.kind=pfc",
                    "initial.mean=-0.25",
                    "model.epsilon=0.25",
                    "grid={points=1215,length=1900}",
                    "time.stages=[{until=0.1,dt=0.1}]",
                    "solver.tolerance=1e-2",
                    "output={}",
                    "analysis={times=[0.1]}"))
            .fitBox()
            .run();
    Runs.create(configuration, run);

    var starved =
        Tools.run(Spfc.command(List.of(Spfc.OPTIMISING, "-Xmx24m"), "resume", run.path()));

    assertThat(starved.expect(1).err()).contains("out of memory", "-Xmx");
    assertThat(Scenarios.checkpoints(run)).hasSize(1);
    assertThat(Scenarios.status(run)).containsEntry("status", "failed").containsEntry("steps", 1);

    // The heap that the estimate allows for the atoms, and what a run without them needs.
    long heap =
        Analysis.memoryBytes(configuration.problem())
            - Analysis.memoryBytes(configuration.problem().grid())
            + (24 << 20);
    try (var child =
        new Child(
            new ProcessBuilder(
                Spfc.command(List.of(Spfc.OPTIMISING, "-Xmx" + heap), "resume", run.path())))) {
      long peak = peakMemory(child);
      assertThat(child.finish().expect(0).err()).doesNotContain("cannot write");
      long estimate = Memory.needed(configuration, 2);
      assertThat(peak).isBetween(estimate / 2, estimate);
    }
    // A triangular lattice with k = 1 has an atom in each 8π²/√3.
    assertThat((double) AnalysisSeries.read(run.path()).getFirst().atoms())
        .isCloseTo(1900 * 1900 / 45.586, withinPercentage(2));
  }

  /** Its start field would take half a minute. */
  @Test
  void aSignalEndsTheMakingOfTheStartField() throws Exception {
    Path out = scratch.resolve("run");
    String seeds = "initial.crystal=[" + "{radius=inf},".repeat(900) + "]";
    try (var child =
        Spfc.start(
            "run",
            "quick",
            "--out",
            out,
            "--set",
            "grid={points=3645,length=5000}",
            "--set",
            seeds)) {
      child.await(() -> catchesSignals(child));
      Thread.sleep(500); // So that the signal falls among the seeds, and not before them.
      child.signal("TERM");
      var outcome = child.finish().expect(75);
      assertThat(outcome.out()).contains("SIGTERM before its first step");
      assertThat(outcome.err())
          .as("the warning that follows the finished field")
          .doesNotContain("warning: grid.points");
    }
    assertThat(Scenarios.status(new RunDirectory(out))).containsEntry("status", "pending");
  }

  /** The JVM itself leaves SIGUSR1, which is number 10, alone. */
  private static boolean catchesSignals(Child child) {
    return (status(child, "SigCgt", 16) & 1 << 9) != 0;
  }

  private static long peakMemory(Child child) {
    long kibibytes = 0;
    while (child.process().isAlive()) {
      kibibytes = Math.max(kibibytes, status(child, "VmHWM", 10));
      LockSupport.parkNanos(20_000_000);
    }
    return kibibytes << 10;
  }

  private static long status(Child child, String key, int radix) {
    try {
      var value =
          Pattern.compile(key + ":\\s+(\\w+)")
              .matcher(Files.readString(Path.of("/proc/" + child.process().pid() + "/status")));
      return value.find() ? Long.parseUnsignedLong(value.group(1), radix) : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
