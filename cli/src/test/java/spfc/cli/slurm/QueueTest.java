package spfc.cli.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.support.InputException;

/** What Slurm's commands are given, and what is made of their answers. */
class QueueTest {
  private static final OptionalInt ALL_AT_ONCE = OptionalInt.empty();

  private FakeSlurm slurm;

  @BeforeEach
  void limitArraysToTwoTasks(@TempDir Path scratch) throws IOException {
    slurm = new FakeSlurm(scratch);
    slurm.program(
        "scontrol", "echo 'MaxArraySize = 9'; echo 'SchedulerParameters = a,max_array_tasks=2'");
  }

  @ParameterizedTest
  @CsvSource({
    "--time=5, SBATCH_TIMELIMIT, false",
    "-A mine, SBATCH_ACCOUNT, false",
    "--part=short, SBATCH_PARTITION, false",
    "--mem=1G, SBATCH_MEM_PER_NODE, false",
    "--mem=1G, SBATCH_MEM_PER_CPU, false",
    "--hold, SBATCH_SIGNAL, false",
    "--hold, SBATCH_ARRAY_INX, false",
    "--hold, SBATCH_OPEN_MODE, false",
    "--hold, SBATCH_NO_REQUEUE, false",
    "--hold, SBATCH_ACCOUNT, true",
    "--hold, SBATCH_JOB_NAME, true",
    "--mem=1G, SBATCH_MEM_BIND, true"
  })
  void aVariableHoldsUnlessItWouldDisplaceAnOption(String option, String variable, boolean holds)
      throws IOException {
    slurm.environment.put(variable, "1");
    slurm.submit(1, ALL_AT_ONCE, option);
    assertThat(slurm.variables().contains(variable)).isEqualTo(holds);
    assertThat(slurm.dryRun(1, ALL_AT_ONCE, option).err().contains("-u " + variable))
        .isEqualTo(!holds);
  }

  @Test
  void onlyAJobThatIsKnownToHaveEndedIsSubmittedAgain() throws IOException {
    assertThat(slurm.submit(2, ALL_AT_ONCE).out().lines()).containsExactly("1");

    slurm.program("squeue", "echo 'error: Unable to contact slurm controller' >&2; exit 1");
    assertThatIOException()
        .isThrownBy(() -> slurm.submit(2, ALL_AT_ONCE))
        .withMessageContainingAll("job 1", ".slurm-job", "Unable to contact");

    slurm.environment.put("SQUEUE_PARTITION", "other");
    slurm.program("squeue", "[[ $SQUEUE_PARTITION ]] || echo 1");
    assertThatThrownBy(() -> slurm.submit(2, ALL_AT_ONCE)).hasMessageContaining("as job 1");

    slurm.program("squeue", "echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1");
    assertThat(slurm.submit(2, ALL_AT_ONCE).out().lines()).containsExactly("2");
  }

  @Test
  void aLargeSweepBecomesArraysThatShareTheLimitOnJobs() throws IOException {
    assertThat(slurm.submit(5, OptionalInt.of(2), "-d afterok:77").out().lines())
        .containsExactly("1", "2", "3");
    assertThat(slurm.calls("sbatch").stream().map(call -> call.substring(0, call.indexOf(' '))))
        .containsExactly(
            "--parsable",
            "--dependency=afterok:77,afterany:1",
            "--dependency=afterok:77,afterany:2");
    assertThat(slurm.sweep.resolve("job-2.sh"))
        .content()
        .contains("--array=0-1%2", "case-0003", "case-0004")
        .doesNotContain("case-0002", "case-0005");
    assertThat(slurm.sweep.resolve("job-3.sh")).content().contains("--array=0-0%2", "case-0005");
  }

  @Test
  void theArraysBeforeARefusedOneAreNamedAndRemembered() throws IOException {
    slurm.program(
        "sbatch", "[[ $* != *job-3.sh ]] && grep -c '' \"$0.calls\" || echo 'too many jobs'");
    assertThatThrownBy(() -> slurm.submit(5, ALL_AT_ONCE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("job-3.sh", "jobs 1, 2", "too many jobs");
    assertThat(slurm.calls("sbatch")).noneMatch(call -> call.contains("--dependency"));

    slurm.program("squeue", "echo 1; echo 2");
    assertThatThrownBy(() -> slurm.submit(5, ALL_AT_ONCE)).hasMessageContaining("scancel 1 2");
  }

  @Test
  void aDryRunListsEachScriptAndATypedArrayKeepsOne() throws IOException {
    var outcome = slurm.dryRun(3, OptionalInt.of(1));
    List<Path> scripts = List.of(slurm.sweep.resolve("job.sh"), slurm.sweep.resolve("job-2.sh"));
    assertThat(outcome.out().lines().map(Path::of)).isEqualTo(scripts);
    assertThat(outcome.err()).contains("--dependency=afterany");

    slurm.dryRun(3, ALL_AT_ONCE, "-a 0-1");
    assertThat(scripts.getFirst()).content().contains("case-0003");
    assertThat(scripts.getLast()).doesNotExist();
  }
}
