package spfc.cli.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;

class JobScriptTest {
  @TempDir Path scratch;

  @Test
  void optionsPassThroughAfterOurOwn() throws IOException {
    String path =
        dryRun(
                "--partition=long",
                "--time=2h",
                "--mem=8G",
                "--cpus-per-task=4",
                "--sbatch=--comment=a \"b\" #c",
                "--sbatch=--exclusive",
                "--sbatch=-C zen4")
            .expect(0)
            .out();
    assertThat(Files.readAllLines(Path.of(path.strip())))
        .containsSequence(
            "#SBATCH --signal=B:USR1@120",
            "#SBATCH --partition=long",
            "#SBATCH --time=2:00:00",
            "#SBATCH --mem=8G",
            "#SBATCH --cpus-per-task=4",
            "#SBATCH --comment=\"a \\\"b\\\" #c\"",
            "#SBATCH --exclusive",
            "#SBATCH -C zen4");
  }

  @Test
  void nodesMakeAJobOfOneRankOnEach() throws IOException {
    Path script = Path.of(dryRun("--nodes=2").expect(0).out().strip());

    assertThat(Files.readAllLines(script))
        .contains("#SBATCH --nodes=2", "#SBATCH --ntasks-per-node=1", "#SBATCH --requeue")
        .doesNotContain("#SBATCH --ntasks=1");
    Tools.run(List.of(Tools.require("shellcheck"), "--exclude=SC2054", script)).expect(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--nodes=0 | at least 1",
        "--mpi | needs --nodes",
        "--nodes=500 | too few for 500 ranks",
        "--nodes=2 --sbatch=--ntasks-per-node=250 | too few for 500 ranks",
        "--nodes=1 --sbatch=--ntasks=2 --mem=400M | of memory on a node with this --mem"
      })
  void nodesThatCannotTakeTheRunAreRefused(String options, String cause) {
    assertThat(dryRun((Object[]) options.split(" ", -1)).expect(2).err()).contains(cause);
  }

  @Test
  void scriptsPassShellCheck() throws IOException {
    Path shellcheck = Tools.require("shellcheck");
    String single = dryRun().expect(0).out().strip();
    var slurm = new FakeSlurm(scratch);
    String array = slurm.dryRun(3, OptionalInt.of(2)).out().strip();
    assertThat(Path.of(array)).content().contains("#SBATCH --array=0-2%2\n");
    // SC2054 mistakes the commas in the JVM's options for separators.
    Tools.run(List.of(shellcheck, "--exclude=SC2054", single, array)).expect(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a b",
        "it's",
        "\"$HOME\"",
        "$(echo no)",
        "`echo no`",
        "a\\",
        "*",
        "~",
        "a;b",
        "#",
        "!!"
      })
  void aWordReachesTheShellUnchanged(String text) {
    var echo = "printf '[%s]' " + Quoting.word(text);
    assertThat(Tools.run(List.of(Tools.require("bash"), "-c", echo)).out())
        .isEqualTo("[" + text + "]");
  }

  /** A quarter of the limit, or two minutes if that is less. */
  @ParameterizedTest
  @CsvSource({
    "4, 60",
    "4:40, 70",
    "0:04:00, 60",
    "0-0:4, 60",
    "0-4, 120",
    "4m, 60",
    "0, 120",
    "unlimited, 120"
  })
  void theWarningLeavesAShortJobTimeToWork(String limit, int seconds) {
    dryRun("--time", limit).expect(0);
    assertThat(scratch.resolve("run/job.sh"))
        .content()
        .contains("--signal=B:USR1@" + seconds + "\n");
  }

  @Test
  void aShortOptionCountsAsItsLongOne() {
    dryRun("--time=2h", "--sbatch=-t 4").expect(0);
    assertThat(scratch.resolve("run/job.sh")).content().contains("--signal=B:USR1@60\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--time=soon | --time must be",
        "--mem=1.5G | --mem must be",
        "--mem=10M | raise --mem",
        "--cpus-per-task=0 | at least 1",
        "--threads=4 | use --cpus-per-task",
        "--wall-limit=1h | use --time",
        "--sbatch=qos | not an option of sbatch",
        "--partition= | not an option of sbatch",
        "'--partition=a\nb' | line break"
      })
  void refusesBeforeWritingAnything(String option, String cause) {
    assertThat(dryRun(option).expect(2).err()).contains(cause);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aClusterOptionAloneDoesNotRunOnTheLoginNode() {
    assertThat(Spfc.run("run", "quick", "--out", scratch, "--dry-run").expect(2).err())
        .contains("needs --slurm");
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void replacesOnlyItsOwnScript() throws IOException {
    Path run = scratch.resolve("run");
    dryRun().expect(0);
    Spfc.run("resume", run, "--until", 900, "--slurm", "--dry-run").expect(0);
    assertThat(run.resolve("job.sh")).content().endsWith(" . --until 900\n");

    Files.writeString(run.resolve("job.sh"), "mine");
    Spfc.run("resume", run, "--slurm", "--dry-run").expect(2);
    assertThat(run.resolve("job.sh")).hasContent("mine");
  }

  private Outcome dryRun(Object... options) {
    var fixed = Stream.of("run", "quick", "--slurm", "--dry-run", "--out", scratch.resolve("run"));
    return Spfc.run(Stream.concat(fixed, Stream.of(options)).toArray());
  }
}
