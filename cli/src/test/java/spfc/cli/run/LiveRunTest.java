package spfc.cli.run;

import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static spfc.cli.run.Scenarios.FIXED;
import static spfc.cli.run.Scenarios.status;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;

/** A run that would go on for days in another process, as a user or a scheduler meets it. */
@EnabledOnOs(OS.LINUX)
class LiveRunTest {
  private static final double DT = 0x1p-20;

  @TempDir Path scratch;

  @Test
  void eachSignalStopsItAtACheckpointEvenWhenRepeated() throws Exception {
    var run = endless();
    for (String signal : List.of("TERM", "INT", "USR1", "HUP")) {
      try (var child = resume(run)) {
        child.await(
            () -> child.err().contains(" thread") && !AnalysisSeries.read(run.path()).isEmpty());
        while (child.process().isAlive() && !child.err().contains("continues it")) {
          child.signal(signal);
        }

        assertThat(child.finish().expect(75).out()).contains("stopped by SIG" + signal);
      }
      assertThat(status(run)).containsEntry("status", "stopped");
    }

    double reached = Scenarios.summary(run).time();
    Scenarios.assertSameResults(run, Scenarios.whole(FIXED, scratch.resolve("whole"), to(reached)));
  }

  @Test
  @EnabledForJreRange(maxVersion = 25)
  void statusFollowsItThroughDamageAFreezeAndItsDeath() throws Exception {
    var run = endless();
    try (var child = resume(run)) {
      child.await(() -> child.err().contains(" thread"));
      assertThat(status(run))
          .containsEntry("status", "running")
          .containsEntry("pid", (int) child.process().pid());
      assertThat(Spfc.run("resume", run.path()).expect(2).err())
          .contains("in use by process " + child.process().pid());
      Spfc.run("run", FIXED, "--out", run.path()).expect(2);

      awaitCatalogue(child, run);
      var live = status(run);
      assertThat(live).containsEntry("end_time", 5e4).containsKey("energy");
      assertThat((List<?>) live.get("snapshots")).first().isEqualTo(0.0);
      long steps = ((Number) live.get("steps")).longValue();
      child.await(() -> ((Number) status(run).get("steps")).longValue() > steps);

      Files.delete(run.catalogue());
      awaitCatalogue(child, run);

      var noise = new byte[300];
      new Random(1).nextBytes(noise);
      Files.write(run.catalogue(), noise, WRITE);
      assertThat(status(run)).containsEntry("status", "running");
      awaitCatalogue(child, run);

      child.signal("STOP");
      assertThat(Spfc.run("status", run.path()).expect(0).out())
          .contains("running as process " + child.process().pid(), "of 50000");
      child.signal("KILL");
      assertThat(child.finish().err().lines())
          .as("no library speaks")
          .allMatch(line -> line.matches("WARNING: Using incubator.*|.*t = .*"));
    }

    assertThat(Spfc.run("status", run.path()).expect(0).out()).contains("interrupted", "died");
    Spfc.run("resume", run.path(), "--wall-limit", "1ms").expect(75);
    assertThat(run.catalogue()).doesNotExist();
  }

  /** Only the catalogue knows the time left. */
  private static void awaitCatalogue(Child child, RunDirectory run) throws Exception {
    child.await(
        () -> {
          Thread.sleep(100);
          return Files.exists(run.catalogue()) && status(run).get("seconds_left") != null;
        });
  }

  private RunDirectory endless() throws IOException {
    var run = new RunDirectory(scratch.resolve("run"));
    Runs.create(ConfigurationLoader.read(FIXED.toString(), List.of(to(5e4))).fitBox().run(), run);
    return run;
  }

  private static String[] to(double until) {
    return new String[] {
      "time.stages=[{until=" + until + ",dt=" + DT + "}]", "checkpoint.every_steps=1000000"
    };
  }

  /** A shell's background job, as a test may be, inherits SIGINT ignored. */
  private static Child resume(RunDirectory run) throws IOException {
    var command = new ArrayList<>(List.of("env", "--default-signal"));
    command.addAll(Spfc.command(List.of(), "resume", run.path(), "--threads", 1));
    return new Child(new ProcessBuilder(command));
  }
}
