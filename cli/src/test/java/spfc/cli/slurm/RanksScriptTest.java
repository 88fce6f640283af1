package spfc.cli.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;

/** The script of a job of two ranks, whose mpirun is a shell script that passes on no signal. */
class RanksScriptTest {
  private FakeSlurm slurm;
  private Path run;

  @BeforeEach
  void makeSlurm(@TempDir Path scratch) throws IOException {
    slurm = new FakeSlurm(scratch);
    run = scratch.resolve("run");
  }

  @ParameterizedTest
  @CsvSource({"mpirun, unset", "mpirun --prefix /srun/x, unset", "srun, 4", "env srun -l, 4"})
  void onlyARankThatIsATaskIsHeldToATasksCores(String launcher, String cores) throws IOException {
    writeScriptForAMock("");
    for (String program : List.of("mpirun", "srun")) {
      slurm.program(program, "[[ $* != *resume* ]] || echo \"${SRUN_CPUS_PER_TASK-unset}\"");
    }
    var job = job();
    job.environment().put("SPFC_MPIRUN", launcher);
    job.environment().put("SRUN_CPUS_PER_TASK", "9");
    try (var child = new Child(job)) {
      assertThat(child.finish().expect(0).out()).isEqualTo(cores + "\n");
    }
    assertThat(run).isDirectoryNotContaining("glob:**/.keep-running-*");
  }

  @Test
  void aJobIsNotRequeuedWhileRanksOutliveTheirLauncher() throws Exception {
    writeScriptForAMock(
        """
        if [[ $1 == status ]]; then echo "\\"status\\": \\"$(<state)\\""; exit; fi
        echo running >state
        touch begun
        while [[ -e $5 ]]; do sleep 0.02; done
        kill "$PPID"
        sleep 0.3
        echo stopped >state
        """);
    slurm.program("mpirun", "\"${@:3}\"; exit");
    slurm.program("scontrol", "echo \"requeued when $(<state)\"");
    try (var child = new Child(job())) {
      child.await(() -> Files.exists(run.resolve("begun")));
      child.signal("USR1");
      assertThat(child.finish().out()).contains("requeued when stopped");
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"USR1, true", "TERM, false"})
  void realRanksStopWithACheckpoint(String signal, boolean requeues) throws Exception {
    Tools.require("mpirun.mpich");
    writeScript();
    slurm.program(
        "mpirun", "UCX_TLS=self,sm mpirun.mpich -hosts 127.0.0.1 -launcher fork \"$@\"; exit");
    slurm.program("scontrol", "ls checkpoints");
    try (var child = new Child(job())) {
      child.await(() -> Files.exists(run.resolve("series.csv")));
      child.signal(signal);
      String out = child.finish().expect(75).out();
      assertThat(out).contains("stopped by SIGUSR1");
      assertThat(out.contains(".ckpt")).isEqualTo(requeues);
    }
    assertThat(run.resolve("checkpoints")).isNotEmptyDirectory();
  }

  private void writeScriptForAMock(String spfc) throws IOException {
    slurm.program("spfc", spfc);
    System.setProperty("spfc.launcher", "spfc");
    try {
      writeScript();
    } finally {
      System.clearProperty("spfc.launcher");
    }
  }

  private void writeScript() {
    Spfc.run(
            "run",
            "quick",
            "--set=grid={points=45,length=30}",
            "--set=time.stages=[{until=1e6,dt=0.1}]",
            "--slurm",
            "--nodes=1",
            "--dry-run",
            "--out",
            run)
        .expect(0);
  }

  private ProcessBuilder job() {
    var builder = new ProcessBuilder("bash", run.resolve("job.sh").toString());
    builder.environment().putAll(slurm.environment);
    builder.environment().put("SLURM_JOB_ID", "9");
    builder.environment().put("SLURM_NTASKS", "2");
    builder.environment().put("SLURM_CPUS_PER_TASK", "4");
    return builder;
  }
}
