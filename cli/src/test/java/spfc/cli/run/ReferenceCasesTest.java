package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.Series;
import spfc.cli.support.Json;
import spfc.cli.testing.Spfc;

/** Whole runs against the final fields and energies of the same schemes in plain NumPy. */
class ReferenceCasesTest {
  private static final Path CASES = Scenarios.resource("cases");

  @TempDir Path scratch;

  static Set<String> names() throws IOException {
    return energies().keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void aRunMatchesTheReference(String name) throws IOException {
    Spfc.run("run", CASES.resolve(name + ".toml"), "--out", scratch).expect(0);

    assertMatches(new RunDirectory(scratch), name);
  }

  /**
   * Each directory under {@code formats} was stopped midway by the release that introduced its
   * format. Never regenerate one: add another when the format changes.
   */
  @Test
  void aRunDirectoryOfFormat1StillShowsReportsAndResumes() throws IOException {
    var run = Scenarios.copy(Scenarios.resource("formats/1"), scratch.resolve("old"));
    var rows = Series.read(run.series());
    var snapshots = Scenarios.status(run).get("snapshots");

    assertThat(Scenarios.status(run)).containsEntry("status", "stopped").containsEntry("steps", 5);
    assertThat(snapshots).isEqualTo(List.of(0.0, 0.25));
    Spfc.run("report", run.path()).expect(0);
    assertThat(run.report()).content().contains("stopped");

    var outcome = Spfc.run("resume", run.path()).expect(0);

    assertThat(outcome.err()).doesNotContain("warning", "begins again");
    assertThat(Series.read(run.series())).startsWith(rows.getFirst(), rows.get(1));
    assertMatches(run, "prime-two-stages");
  }

  /** Its HDF5 snapshot has no fill value, and its analysis.csv no phase. */
  @Test
  void aFinishedRunOfFormat1KeepsItsSnapshotsAndColumns() throws IOException {
    var run = Scenarios.copy(Scenarios.resource("formats/1-analysed"), scratch.resolve("old"));
    Path last = Files.copy(run.finalField(), scratch.resolve("last.npy"));
    String analyses = Files.readString(run.analysisSeries());

    Spfc.run("resume", run.path(), "--until", 1).expect(0);
    Spfc.run("export", run.path(), "--format", "npy").expect(0);

    assertThat(run.snapshots().resolve("000000_t0.5.npy")).hasSameBinaryContentAs(last);
    assertThat(run.analysisSeries()).content().startsWith(analyses).hasLineCount(6);
    assertThat(AnalysisSeries.read(run.path())).allMatch(row -> row.phase().isEmpty());
  }

  /** It was stopped within an adaptive stage, with a full history. */
  @ParameterizedTest
  @CsvSource({"2, 1e-8", "3-single, 1e-4"})
  void aLaterRunDirectoryGoesOnAsIfItHadNeverStopped(String name, double difference)
      throws IOException {
    var run = Scenarios.copy(Scenarios.resource("formats/" + name), scratch.resolve("old"));
    var whole = Scenarios.whole(run.config(), scratch.resolve("whole"));

    assertThat(Spfc.run("resume", run.path()).expect(0).err()).doesNotContain("warning");
    Spfc.run("export", run.path(), "--format", "npy").expect(0);

    assertThat(Scenarios.largestDifference(run.finalField(), whole.finalField(), run))
        .isLessThan(difference);
    assertThat(run.snapshots().resolve("000000_t0.1.npy")).exists();
    assertThat(AnalysisSeries.read(run.path())).hasSize(2).allMatch(row -> row.phase().isPresent());
  }

  /** Its noise did not depend on its start file. The field beside it is that release's own last. */
  @Test
  void aNoisyRunOfFormat2KeepsItsNoise() throws IOException {
    var run = Scenarios.copy(Scenarios.resource("formats/2-noisy"), scratch.resolve("old"));
    Spfc.run("resume", run.path()).expect(0);
    assertThat(
            Scenarios.largestDifference(
                run.finalField(), Scenarios.resource("formats/2-noisy.final.npy"), run))
        .isLessThan(1e-12);
  }

  /** It gave up after twelve evaluations, with its box on the way to one cell's. */
  @ParameterizedTest
  @ValueSource(strings = {"2-relaxation", "3-relaxation"})
  void anOldRelaxationGoesOnUnderAHigherLimit(String name) throws IOException {
    var run = Scenarios.copy(Scenarios.resource("formats/" + name), scratch.resolve("old"));
    String rows = Files.readString(run.relaxationSeries());
    Spfc.run("resume", run.path(), "--max-evaluations", 1000).expect(0);
    assertThat(Scenarios.summary(run).length().orElseThrow())
        .allSatisfy(side -> assertThat(side).isCloseTo(7.485591, within(1e-3)));
    assertThat(run.relaxationSeries()).content().startsWith(rows);
  }

  private static void assertMatches(RunDirectory run, String name) throws IOException {
    Path expected = CASES.resolve(name + ".final.npy");
    assertThat(Scenarios.largestDifference(run.finalField(), expected, run)).isLessThan(1e-8);
    assertThat(run.report()).exists();
    assertThat(Scenarios.summary(run).energy())
        .isCloseTo((Double) energies().get(name), withinPercentage(1e-6));
  }

  private static Map<String, Object> energies() throws IOException {
    return Json.read(Files.readString(CASES.resolve("energies.json")));
  }
}
