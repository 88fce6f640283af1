package spfc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.support.AtomicFiles;

class ControlGroupTest {
  @TempDir Path root;

  @Test
  void aJobsLimitOnAGroupAboveTheTaskCounts() throws IOException {
    assertThat(ControlGroup.memoryLimit(root)).isEqualTo(Long.MAX_VALUE);
    write("proc/self/cgroup", "1:name=systemd:/other\n0::/slurm/job_7/step_batch/user/task_0\n");
    write("sys/fs/cgroup/other/memory.max", "5\n");
    write("sys/fs/cgroup/slurm/memory.max", "900000\n");
    write("sys/fs/cgroup/slurm/job_7/memory.max", "4096\n");
    write("sys/fs/cgroup/slurm/job_7/step_batch/user/task_0/memory.max", "max\n");

    assertThat(ControlGroup.memoryLimit(root)).isEqualTo(4096);
  }

  private void write(String name, String text) throws IOException {
    AtomicFiles.writeString(root.resolve(name), text);
  }
}
