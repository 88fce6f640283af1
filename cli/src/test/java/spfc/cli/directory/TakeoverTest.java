package spfc.cli.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;

/** A lock that an earlier start of a Slurm job still has. */
class TakeoverTest {
  private static final Attempt FIRST = new Attempt("here", 7, 0);
  private static final Attempt SECOND = new Attempt("here", 7, 1);

  private RunDirectory run;

  @BeforeEach
  void choose(@TempDir Path scratch) {
    run = new RunDirectory(scratch);
  }

  @Test
  void onlyALaterStartOfTheSameJobReplacesALostLock() throws Exception {
    note(new Writer("down", 1, 2.5, Optional.empty(), Optional.of(FIRST)));
    try (var _ = LostLock.on(run.lock())) {
      for (var other : List.of(FIRST, new Attempt("here", 8, 1), new Attempt("there", 7, 1))) {
        assertThat(isFreedBy(other)).isFalse();
      }
      assertThat(isFreedBy(SECOND)).isTrue();
      try (var lock = WriterLock.acquire(run, Assertions::fail)) {
        assertThat(lock.writer().map(Writer::wallSeconds)).contains(2.5);
      }
    }
  }

  @Test
  void aNoteWithoutAJobGetsAdviceInstead() throws Exception {
    Files.writeString(run.lock(), "{\"host\":\"down\",\"pid\":1,\"wall_seconds\":2.5}");
    try (var _ = LostLock.on(run.lock())) {
      assertThat(isFreedBy(SECOND)).isFalse();
      assertThatThrownBy(() -> WriterLock.acquire(run, Assertions::fail))
          .hasMessageContainingAll("process 1 on down", "is down, delete " + run.lock());
    }
  }

  @Test
  void aFrozenProcessOnThisHostKeepsItsLock() throws Exception {
    try (var frozen = LostLock.on(run.lock())) {
      String host = Writer.thisProcess(0, Optional.empty()).host();
      note(new Writer(host, frozen.process().pid(), 0, Optional.empty(), Optional.of(FIRST)));
      assertThat(isFreedBy(SECOND)).isFalse();
    }
  }

  @Test
  void aNewHolderIsNotMistakenForTheJobInTheOldNote() throws IOException {
    note(new Writer("down", 1, 0, Optional.empty(), Optional.of(FIRST)));
    try (var _ = WriterLock.acquire(run, Assertions::fail)) {
      Takeover.free(run, SECOND, Duration.ZERO, Assertions::fail);
      assertThat(run.path()).isDirectoryNotContaining("glob:**revoked*");
    }
  }

  @Test
  void anEarlierStartThatStillRunsHaltsBeforeTheLaterOneWrites() throws Exception {
    String endless = "time.stages=[{until=1e7,dt=0.1}]";
    String small = "grid={points=15,length=12}";
    try (var first =
        start(
            0,
            "run",
            "quick",
            "--set",
            endless,
            "--set",
            small,
            "--set",
            "initial.nucleus=",
            "--threads=1",
            "--out",
            run.path())) {
      first.await(() -> first.err().contains(" thread") && Files.exists(run.series()));
      try (var second = start(1, "resume", run.path(), "--wall-limit=1ms")) {
        assertThat(second.finish().expect(75).err()).contains("before this job was requeued");
      }
      first.finish().expect(137);
    }
  }

  private void note(Writer writer) throws IOException {
    Files.writeString(run.lock(), writer.json());
  }

  private boolean isFreedBy(Attempt attempt) throws IOException {
    Takeover.free(run, attempt, Duration.ZERO, _ -> {});
    return !WriterLock.inspect(run).held();
  }

  private static Child start(int restarts, Object... arguments) throws IOException {
    var builder = new ProcessBuilder(Spfc.command(List.of(), arguments));
    builder.environment().putAll(Map.of("SLURM_JOB_ID", "7", "SLURM_RESTART_COUNT", "" + restarts));
    return new Child(builder);
  }
}
