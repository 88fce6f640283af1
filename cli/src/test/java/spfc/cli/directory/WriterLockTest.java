package spfc.cli.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.support.InputException;
import spfc.cli.testing.Spfc;

/** One writer at a time, within a process and between processes. */
class WriterLockTest {
  @TempDir Path scratch;

  @Test
  void neitherAGlanceNorARivalInTheSameProcessDropsTheLock() throws IOException {
    var run = new RunDirectory(scratch);
    var alias = new RunDirectory(scratch.resolve("."));
    Files.createFile(run.config());
    Files.createFile(run.series());

    try (var lock = WriterLock.acquire(run, Assertions::fail)) {
      lock.note(2.5);
      assertThat(WriterLock.inspect(alias).held()).isTrue();
      assertThatThrownBy(() -> WriterLock.acquire(alias, Assertions::fail))
          .isInstanceOf(InputException.class);

      try (var rival = Spfc.start("resume", scratch)) {
        assertThat(rival.finish().expect(2).err())
            .contains("in use by process " + ProcessHandle.current().pid());
      }
    }

    var left = WriterLock.inspect(run);
    assertThat(left.held()).isFalse();
    assertThat(left.writer().map(Writer::wallSeconds)).contains(2.5);
  }
}
