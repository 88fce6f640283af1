package spfc.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.directory.Summary;
import spfc.cli.snapshot.SmallRun;
import spfc.cli.testing.Spfc;

class ReportTest {
  private static final String TIMES = "output.times=[0.5, 1]";

  private Path run;

  @BeforeEach
  void nameTheRun(@TempDir Path directory) {
    run = directory.resolve("run");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "png", "vti", "h5"})
  void anyFormatGivesTheFieldOverTime(String format) throws IOException {
    SmallRun.into(run, TIMES, "output.formats=['" + format + "']").expect(0);

    var page = ReportPage.of(run);
    assertThat(page.frameTimes("Density")).containsExactly(0.5, 1.0, 2.0);
    assertThat(page.text()).contains("status finished").doesNotContain("Left out");
  }

  @Test
  void rebuildingAMovedRunGivesTheSamePage(@TempDir Path elsewhere) throws IOException {
    SmallRun.into(run, TIMES).expect(0);
    String written = ReportPage.of(run).text();
    Files.delete(run.resolve("report.html"));
    Path moved = Files.move(run, elsewhere.resolve("run"));

    assertThat(Spfc.run("report", moved).expect(0).out().strip()).endsWith("report.html");
    assertThat(ReportPage.of(moved).text()).isEqualTo(written);
  }

  @Test
  void aRunWithoutSnapshotsShowsItsLastField() throws IOException {
    SmallRun.into(run).expect(0);
    assertThat(ReportPage.of(run).frameTimes("Density at t = 2")).containsExactly(2.0);
  }

  @Test
  void aFailedRunShowsItsCauseAndTheLastGoodField() throws IOException {
    SmallRun.into(run, TIMES, "time.stages=[{until=0.7,dt=0.1}]").expect(0);
    Files.createDirectories(run.resolve("snapshots/000001_t1.npy/in the way"));
    Spfc.run("resume", run, "--until", 2).expect(1);

    var page = ReportPage.of(run);
    assertThat(page.text()).contains("The run failed: ").doesNotContain(run.toString());
    // The run goes on until it learns that the snapshot did not reach the disk.
    double reached = Summary.read(run.resolve("summary.json")).orElseThrow().time();
    assertThat(reached).isBetween(1.0, 2.0);
    assertThat(page.frameTimes("Density")).containsExactly(0.5, reached);

    Files.setLastModifiedTime(run.resolve("final.npy"), FileTime.fromMillis(0));
    Report.write(run);
    assertThat(ReportPage.of(run).frameTimes("Density at t = 0.5")).containsExactly(0.5);
  }

  @Test
  void aRunThatWentOnAfterItsSummaryIsUnfinished() throws IOException {
    SmallRun.into(run, TIMES).expect(0);
    Files.writeString(
        run.resolve("series.csv"), "30,3,0.1,0,0,0,99\n31,3.", StandardOpenOption.APPEND);
    Spfc.run("report", run).expect(0);

    var page = ReportPage.of(run);
    assertThat(page.text()).contains("status unfinished");
    assertThat(page.frameTimes("Density")).containsExactly(0.5, 1.0);
  }

  @Test
  void damagedFilesAreNamedAndLeftOut() throws IOException {
    SmallRun.into(run, "output.times=[0.5, 1, 1.5]", "analysis.every=1").expect(0);
    Files.delete(run.resolve("snapshots/000001_t1.npy"));
    String[] damaged = {
      "series.csv", "analysis.csv", "snapshots/000000_t0.5.npy", "snapshots/000001_t1.png"
    };
    for (String name : damaged) {
      Files.writeString(run.resolve(name), "not\nwhat it was\n");
    }

    assertThat(Spfc.run("report", run).expect(0).err()).contains(damaged);
    var page = ReportPage.of(run);
    assertThat(page.text()).contains(damaged).doesNotContain(run.toString());
    assertThat(page.frameTimes("Density")).containsExactly(1.5, 2.0);
  }

  @Test
  void aDirectoryWithoutARunIsRefused() {
    assertThat(Spfc.run("report", run).expect(2).err()).contains("does not exist");
  }
}
