package spfc.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.support.Csv;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Spfc;

/** What a sweep checks and lays out, seen through dry runs, which take no step. */
class PlanTest {
  @TempDir Path scratch;

  @Test
  void oneBadCaseStopsAllBeforeAnythingIsWritten() {
    assertThat(
            plan("--vary", "time.stages[0].dt=0.1,-1", "--vary", "initial.seed=1,2")
                .expect(2)
                .err())
        .contains("2 of 4 cases are invalid", "--vary time.stages[0].dt=-1")
        .doesNotContain("--set");
    assertThat(plan("--vary", "model.epsilom=1,2").expect(2).err())
        .contains("did you mean epsilon");
    assertThat(
            Spfc.run("sweep", "quick", "--out", out(), "--vary", "grid.points=9,500000")
                .expect(2)
                .err())
        .contains("of memory", "grid.points=500000");
    assertThat(out()).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,9,-1", "400000,9,500000", "0,9,500000"})
  void everyInvalidCaseIsNamed(String points) {
    String[] each = points.split(",", -1);
    assertThat(
            Spfc.run("sweep", "quick", "--out", out(), "--vary", "grid.points=" + points)
                .expect(2)
                .err())
        .contains("2 of 3 cases", "(grid.points=" + each[0] + ")", "(grid.points=" + each[2] + ")");
  }

  @Test
  void casesWithOneFaultShareItsLineAndThoseNotShownAreCounted() {
    assertThat(plan("--vary", "time.stages[0].dt=-1", "--vary", "initial.seed=1..12").err())
        .containsOnlyOnce("--vary time.stages[0].dt=-1")
        .contains("initial.seed=1;", "initial.seed=10;", "and 2 more)");
  }

  @Test
  void aCaseKeepsItsDirectoryWhenTheSweepGrows() throws IOException {
    plan("--vary", "model.epsilon=0.5", "--vary", "initial.seed=7,8").expect(0);
    plan("--vary", "initial.seed=8,7", "--vary", "model.epsilon=0.25,0.5").expect(0);

    assertThat(table().stream().map(row -> String.join(" ", row.subList(0, 4))))
        .containsExactly(
            "case model.epsilon initial.seed status",
            "case-0001 0.5 7 pending",
            "case-0002 0.5 8 pending",
            "case-0003 0.25 8 pending",
            "case-0004 0.25 7 pending");
    assertThat(out().resolve("case-0004/config.toml"))
        .content()
        .contains("epsilon = 0.25", "seed = 7");
  }

  @Test
  void aSweepKeepsTheAdaptiveSchemeThatItBeganWith() throws IOException {
    String stages = "--set=time.stages=[{until=1,adaptive=true}]";
    plan("--vary", "initial.seed=1", stages, "--set=time.adaptive_scheme=bdf2").expect(0);

    plan("--vary", "initial.seed=1,2", stages).expect(0);

    assertThat(out().resolve("case-0002/config.toml")).content().contains("\"bdf2\"");
    assertThat(
            plan("--vary", "initial.seed=1", stages, "--set=time.adaptive_scheme=bdf3")
                .expect(2)
                .err())
        .contains("bdf2, not bdf3");
  }

  @Test
  void refusesToMixConfigurationsInOneDirectory() throws IOException {
    plan("--vary", "initial.seed=1,2").expect(0);
    String manifest = Files.readString(out().resolve("sweep.json"));

    assertThat(plan("--vary", "initial.seed=1..3", "--set", "initial.mean=0.1").expect(2).err())
        .contains("case-0001", "initial.mean = 0, not 0.1", "--out");
    assertThat(plan("--vary", "model.epsilon=0.1").expect(2).err())
        .contains("a sweep over initial.seed");
    assertThat(out().resolve("sweep.json")).hasContent(manifest);
  }

  @Test
  void noticesAChangedStartField() throws IOException {
    Path start = Files.writeString(scratch.resolve("start.txt"), "0 1\n2 3\n");
    Object[] arguments = {
      "--vary", "initial.seed=1", "--set", "grid.points=2", "--set", "initial.file=" + start
    };
    plan(arguments).expect(0);
    plan(arguments).expect(0);
    Files.writeString(start, "0 1\n2 4\n");
    assertThat(plan(arguments).expect(2).err()).contains("another start field");
  }

  @Test
  void leavesAForeignDirectoryAlone() throws IOException {
    Path page = Files.writeString(Files.createDirectory(out()).resolve("report.html"), "mine");
    assertThat(plan("--vary", "initial.seed=1").expect(2).err()).contains("other than a sweep");
    assertThat(page).hasContent("mine");
  }

  @Test
  void usersTextStaysTextInTheTableAndThePage() throws IOException {
    var values = Map.of("initial.file", "=cmd|<b>x</b>");
    Sweep.empty(out(), "<script>alert(1)</script>", List.of("initial.file"))
        .with(List.of(values))
        .save();
    Spfc.run("report", out()).expect(0);

    assertThat(table().get(1).get(1)).isEqualTo("'=cmd|<b>x</b>");
    assertThat(out().resolve("report.html"))
        .content()
        .contains("=cmd|&lt;b&gt;x&lt;/b&gt;")
        .doesNotContain("<b>x", "<script>alert");
  }

  @Test
  void readsAListThatAnEditorGaveAByteOrderMark() throws IOException {
    plan("--vary", "initial.seed=1,2").expect(0);
    Path list = out().resolve("sweep.json");
    Files.writeString(list, "\uFEFF" + Files.readString(list));
    assertThat(Spfc.run("status", out()).expect(0).out()).contains("2 cases: 2 pending");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"name\": \"a\", \"cases\": []}",
        "{\"name\": \"a\", \"cases\": [1]}",
        "{\"name\": \"a\", \"cases\": [{\"k\": \"1\"}, {\"j\": \"1\"}]}",
        "{\"name\": \"a\", \"cases\": [{\"k\": \"1\"}, {\"k\": \"1\"}]}",
        "{\"format\": 2}"
      })
  void namesADamagedList(String json) throws IOException {
    Files.writeString(Files.createDirectory(out()).resolve("sweep.json"), json);
    assertThat(Spfc.run("status", out()).expect(2).err()).contains("sweep.json");
  }

  private Outcome plan(Object... arguments) {
    // With an array of its own, a dry run asks no Slurm for its limits.
    var fixed =
        Stream.of("sweep", "quick", "--slurm", "--dry-run", "--sbatch=--array=0", "--out", out());
    return Spfc.run(Stream.concat(fixed, Stream.of(arguments)).toArray());
  }

  private List<List<String>> table() throws IOException {
    return Csv.read(Files.readString(out().resolve("sweep.csv")));
  }

  private Path out() {
    return scratch.resolve("study");
  }
}
