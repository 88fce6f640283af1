package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.WriterLock;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;

/**
 * Real processes and real {@code kill -9}. The runs spend most of their time writing, so that is
 * where most kills land. {@code -Dspfc.kills=200} sets their number and {@code -Dspfc.seed} their
 * moments.
 */
@DisabledOnOs(OS.WINDOWS)
class KillTest {
  private static final int KILLS = Integer.getInteger("spfc.kills", 6);
  private static final long SEED = Long.getLong("spfc.seed", 1);
  private static final int KILLS_PER_RUN = 3;
  private static final int KILLED = 128 + 9;

  /** On a disk, where writing takes long enough to be hit. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS, factory = TempDirFactory.Standard.class)
  Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"fixed.toml", "adaptive.toml"})
  void killsAtSeededMomentsChangeNothing(String name) throws Exception {
    Path config = Scenarios.resource(name);
    var expected = Scenarios.whole(config, scratch.resolve("whole"));
    long seriesBytes = Files.size(expected.series());
    var random = new Random(SEED ^ name.hashCode());

    int kills = 0;
    for (int round = 0; 2 * kills < KILLS; round++) {
      assertThat(round).as("runs that were tried for %s kills", kills).isLessThan(KILLS + 3);
      var run = new RunDirectory(scratch.resolve("run" + round));
      // Below 0 a kill falls while the run is being made, and above 1 among its last files.
      for (double share : random.doubles(KILLS_PER_RUN, -0.2, 1.2).sorted().toArray()) {
        long length = (long) (Math.min(1, share) * seriesBytes);
        long delayNanos = random.nextLong(share < 0 || share > 1 ? 60_000_000 : 6_000_000);
        if (2 * kills < KILLS && kill(config, run, length, delayNanos)) {
          kills++;
        }
      }
      Spfc.run(carryOn(config, run)).expect(0);

      Scenarios.assertSameResults(run, expected);
      assertThat(Scenarios.status(run)).containsEntry("status", "finished");
      assertThat(run.report()).exists();
    }
  }

  /** Kills a while after the series has reached a length; false if the run had ended by then. */
  private static boolean kill(Path config, RunDirectory run, long length, long delayNanos)
      throws Exception {
    try (var child = Spfc.start(carryOn(config, run))) {
      child.await(() -> !child.process().isAlive() || hasReached(child, run, length));
      LockSupport.parkNanos(delayNanos);
      child.process().destroyForcibly();
      var outcome = child.finish();
      assertThat(outcome.exitCode()).as(outcome.err()).isIn(ExitCode.FINISHED, KILLED);
      assertThat(outcome.err()).as("no kill damages a file").doesNotContain(".ckpt", "no rows");
      if (run.holdsRun()) {
        assertThat(Scenarios.status(run).get("status"))
            .isIn(List.of("pending", "interrupted", "finished"));
      }
      return outcome.exitCode() == KILLED;
    }
  }

  private static boolean hasReached(Child child, RunDirectory run, long length) throws IOException {
    if (Files.notExists(run.path())) {
      return false;
    }
    var lock = WriterLock.inspect(run);
    boolean stepping = lock.writer().filter(it -> it.pid() == child.process().pid()).isPresent();
    return length < 0 ? lock.held() : stepping && run.series().toFile().length() >= length;
  }

  private static Object[] carryOn(Path config, RunDirectory run) {
    return run.holdsRun()
        ? new Object[] {"resume", run.path()}
        : new Object[] {"run", config, "--out", run.path()};
  }
}
