package spfc.cli.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Tools;

/** The tasks of an array of three, in which a script stands for spfc too. */
class TaskTest {
  private FakeSlurm slurm;

  @BeforeEach
  void writeScript(@TempDir Path scratch) throws IOException {
    slurm = new FakeSlurm(scratch);
    slurm.program("spfc", "echo \"$*\"");
    slurm.program("squeue", "[[ $* == *COMPLETING ]] || printf '%s\\n' 0 1 2");
    System.setProperty("spfc.launcher", "spfc");
    try {
      slurm.dryRun(3, OptionalInt.empty());
    } finally {
      System.clearProperty("spfc.launcher");
    }
  }

  @Test
  void resumesItsOwnCaseOnTheCoresOfItsAllocation() {
    task(2).expect(0);
    assertThat(log("case-0003")).hasContent("resume case-0003 --threads 7");
  }

  @Test
  void resumesNothingWithoutACase() {
    assertThat(task(3).expect(0).out()).contains("task 3 has no case");
    assertThat(slurm.sweep.resolve("logs")).isEmptyDirectory();
  }

  @Test
  void runsWhereSlurmRefusesAStep() throws IOException {
    slurm.program("srun", "exit 1");
    task(0).expect(0);
    assertThat(log("case-0001")).content().contains("resume case-0001", "no early warning");
  }

  @Test
  void onlyTheLastRebuildsAFreshTable() {
    assertThat(task(1).out()).doesNotContain("report");
    assertThat(task(2).out()).doesNotContain("report");
    assertThat(task(0).out()).contains("report .");
  }

  @Test
  void anyRebuildsAnOldTableOrOneThatMayBeTheLast() throws IOException {
    Files.setLastModifiedTime(slurm.sweep.resolve("sweep.csv"), FileTime.fromMillis(0));
    assertThat(task(0).out()).contains("report .");
    assertThat(task(0).out()).doesNotContain("report");
    slurm.program("squeue", "exit 1");
    assertThat(task(1).out()).contains("report .");
  }

  @Test
  void aWarningRequeuesNoJobThatIsBeingCancelled() throws IOException {
    slurm.program(
        "spfc",
        """
        [[ $1 == resume ]] || exit
        trap 'sleep 0.1; exit 75' TERM
        kill -USR1 $PPID
        while sleep 0.05; do :; done
        """);
    task(0).expect(75);
    slurm.program("squeue", "echo 1");
    task(1).expect(75);
    assertThat(slurm.calls("scontrol"))
        .filteredOn(call -> call.startsWith("requeue"))
        .containsExactly("requeue 9_0");
  }

  private Outcome task(int index) {
    return Tools.run(
        List.of(
            "env",
            "PATH=" + slurm.environment.get("PATH"),
            "SLURM_ARRAY_JOB_ID=9",
            "SLURM_ARRAY_TASK_ID=" + index,
            "SLURM_CPUS_PER_TASK=7",
            "bash",
            slurm.sweep.resolve("job.sh")));
  }

  private Path log(String name) {
    return slurm.sweep.resolve("logs/" + name + ".log");
  }
}
