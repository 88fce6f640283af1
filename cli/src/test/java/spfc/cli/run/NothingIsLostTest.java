package spfc.cli.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static spfc.cli.run.Scenarios.FIXED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.directory.RunDirectory;
import spfc.cli.snapshot.Snapshot;
import spfc.cli.snapshot.Snapshots;
import spfc.cli.support.Csv;
import spfc.cli.testing.Spfc;

/** What a run or a resume must leave as it is, and what it must keep before it writes. */
class NothingIsLostTest {
  private static RunDirectory finished;

  @TempDir Path scratch;

  @BeforeAll
  static void runOnce(@TempDir Path shared) throws IOException {
    finished = Scenarios.whole(FIXED, shared.resolve("run"), "analysis.atoms=true");
  }

  @Test
  void aResumeThatBeginsAgainMovesEveryResultAsideFirst() throws IOException {
    var run = copy();
    for (Path checkpoint : Scenarios.checkpoints(run)) {
      Files.writeString(checkpoint, "damaged");
    }
    var before = Scenarios.everything(run);
    before.remove(".accepted.toml");

    String said =
        Spfc.run("resume", run.path(), "--until", 40, "--wall-limit", "1ms").expect(75).err();

    var earlier = new RunDirectory(run.path().resolve("earlier-1"));
    assertThat(said).contains("begins again", earlier.path().toString());
    assertThat(Scenarios.everything(earlier)).isEqualTo(before);
    assertThat(Spfc.run("analyze", earlier.path()).expect(0).out()).contains("\"time\" : 2.0");

    Files.delete(Scenarios.checkpoints(run).getFirst());
    assertThat(Spfc.run("resume", run.path(), "--wall-limit", "1ms").expect(75).err())
        .contains("earlier-2");
    assertThat(Scenarios.everything(earlier)).isEqualTo(before);
  }

  @Test
  void aResumeFromAnOlderCheckpointKeepsTheLastResults() throws IOException {
    var run = Scenarios.stoppedAt(9, FIXED, scratch.resolve("run"));
    var before = Scenarios.everything(run);
    Files.delete(Scenarios.checkpoints(run).getFirst());

    assertThat(Spfc.run("resume", run.path()).expect(0).err()).contains("earlier-1");

    assertThat(before)
        .containsAllEntriesOf(
            Scenarios.everything(new RunDirectory(run.path().resolve("earlier-1"))));
    assertThat(run.path().resolve("earlier-1").toFile().list())
        .contains("final.npy", "series.csv", "analysis.csv", "summary.json");
  }

  @Test
  void outputsOfStepsThatAnEditReplacesAreMovedAside() throws IOException {
    var run = Scenarios.stoppedAt(9, FIXED, scratch.resolve("run"), "analysis.atoms=true");
    // As a kill would leave it, had the run gone on to its end and saved no more checkpoints.
    for (Path outputs : List.of(finished.snapshots(), finished.analysisTables())) {
      Path target = run.path().resolve(outputs.getFileName());
      Files.move(target, scratch.resolve(outputs.getFileName()));
      Scenarios.copy(outputs, target);
    }
    String config = Files.readString(run.config());
    Scenarios.edit(run.config(), "dt = 0.13", "dt = 0.1");

    Spfc.run("resume", run.path(), "--wall-limit", "1ms").expect(75);

    var earlier = new RunDirectory(run.path().resolve("earlier-1"));
    assertThat(Snapshots.list(run.snapshots()))
        .extracting(Snapshot::time)
        .containsExactly(0.0, 0.07, 0.5);
    assertThat(Snapshots.list(earlier.snapshots()))
        .extracting(Snapshot::time)
        .containsExactly(0.5, 0.75, 1.5, 1.99);
    assertThat(run.snapshots().resolve("index.pvd")).content().doesNotContain("0.75");
    assertThat(earlier.analysisTables().toFile().list())
        .containsExactlyInAnyOrder("000001_t0.6", "000002_t1.2", "000003_t1.8");
    assertThat(earlier.config()).hasContent(config);
  }

  @ParameterizedTest
  @CsvSource({
    "series.csv, '3,0.15', '3;0.15'",
    "analysis.csv, '0.6,', 'x,'",
    "analysis.csv, time, my"
  })
  void aRefusedResumeChangesNoByte(String table, String from, String to) throws IOException {
    var run = copy();
    Scenarios.edit(run.path().resolve(table), from, to);
    Files.writeString(run.series(), "a torn row", APPEND);
    Files.writeString(run.path().resolve(".final.npy.7.partial"), "half");
    var before = Scenarios.everything(run);

    assertThat(Spfc.run("resume", run.path(), "--until", 3).expect(2).err()).contains(table + ":");

    assertThat(Scenarios.everything(run)).isEqualTo(before);
    assertThat(run.lock()).isEmptyFile();
  }

  @Test
  void aRunDeletesOnlyItsOwnPartialFiles() throws IOException {
    var run = copy();
    var mine =
        List.of(
            ".thesis.partial",
            ".data.csv.1.partial",
            "other/.final.npy.7.partial",
            "snapshots/.notes.7.partial");
    var its =
        List.of(
            ".final.npy.7.partial",
            "snapshots/.000001_t0.07.npy.7.partial",
            "analysis/000000_t0/.atoms.csv.7.partial");
    Files.createDirectory(run.path().resolve("other"));
    for (String name : Stream.concat(mine.stream(), its.stream()).toList()) {
      Files.writeString(run.path().resolve(name), "half");
    }

    Spfc.run("resume", run.path(), "--until", 2.5).expect(0);

    assertThat(Scenarios.everything(run).keySet())
        .containsAll(mine)
        .doesNotContainAnyElementsOf(its);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"analysis.csv", "analysis", "run.json", ".accepted.toml", ".lock", ".catalogue"})
  void aRunOverwritesNoFileOfTheUsers(String name) throws IOException {
    Path mine = Files.writeString(scratch.resolve(name), "{\"format\": 1}");

    assertThat(
            Spfc.run("run", FIXED, "--out", scratch, "--set", "analysis.atoms=true")
                .expect(2)
                .err())
        .contains(name);

    assertThat(scratch.toFile().list()).containsExactly(name);
    assertThat(mine).hasContent("{\"format\": 1}");
  }

  @Test
  void anAnalysisAddedLaterLeavesTheUsersTableAlone() throws IOException {
    Path mine = Files.writeString(scratch.resolve("analysis.csv"), "sample,hardness\n");
    var run = Scenarios.whole(FIXED, scratch, "analysis.every=");
    Scenarios.edit(run.config(), "atoms = false", "every = 1.0");

    assertThat(Spfc.run("resume", scratch, "--until", 3).expect(2).err())
        .contains("analysis.csv:1");

    assertThat(mine).hasContent("sample,hardness");
  }

  @Test
  void anExportReplacesItsOwnFilesAndNoOthers() throws IOException {
    var run = copy();
    Spfc.run("export", run.path(), "--format", "png,vti,h5").expect(0);
    Spfc.run("resume", run.path(), "--until", 2.5).expect(0);
    assertThat(Spfc.run("export", run.path(), "--format", "png,vti,h5").expect(0).out())
        .contains("final.png", "final.vti", "final.h5");

    Path mine = Files.writeString(run.path().resolve("final.png"), "my figure");
    assertThat(Spfc.run("export", run.path(), "--format", "png").expect(1).err())
        .contains("final.png");
    assertThat(mine).hasContent("my figure");
  }

  @Test
  void aResumedTableKeepsItsColumns() throws IOException {
    var run = copy();
    var lines = Files.readAllLines(run.analysisSeries());
    Files.write(
        run.analysisSeries(),
        lines.stream().map(line -> line.replaceFirst("(,\\w+){2}$", "")).toList());

    Spfc.run("resume", run.path(), "--until", 3).expect(0);

    assertThat(lines.getFirst()).endsWith("psi6,phase_code,lattice_code");
    assertThat(Csv.read(Files.readString(run.analysisSeries())))
        .hasSize(1 + 6)
        .allMatch(row -> row.size() == 9);
  }

  private RunDirectory copy() throws IOException {
    return Scenarios.copy(finished.path(), scratch.resolve("run"));
  }
}
