package spfc.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.directory.LostLock;
import spfc.cli.support.Csv;
import spfc.cli.support.Json;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;

/** Sweeps whose cases really run, each in its own process. */
class SweepTest {
  @TempDir Path scratch;
  private Path config;
  private Path out;

  @BeforeEach
  void writeConfiguration() throws IOException {
    out = scratch.resolve("a study");
    config =
        Files.writeString(
            scratch.resolve("small.toml"),
            """
            model = { epsilon = 0.5 }
            grid = { points = 15, length = 12.0 }
            initial = { noise = 0.05 }
            time = { stages = [{ until = 1.0, dt = 0.1 }] }
            output = { times = [0.5] }
            analysis = { times = [1.0] }
            """);
  }

  @Test
  void goesOnPastAFailedCaseAndThenRunsOnlyWhatIsLeft() throws IOException {
    Object[] sweep = {
      "sweep", config, "--out", out, "--vary", "initial.noise=0.2,0.1", "--jobs", 1
    };
    Plan.of(
            config.toString(),
            List.of(),
            List.of("initial.noise=0.2,0.1"),
            List.of(),
            Optional.of(out),
            _ -> {})
        .layOut();
    Path obstacle = Files.createFile(out.resolve("case-0001/snapshots"));
    var first = Spfc.run(sweep).expect(1);
    assertThat(first.err()).contains("case-0001 failed: ", "case-0002 finished");
    assertThat(first.out()).startsWith("2 cases: 1 failed, 1 finished");

    Path alone = scratch.resolve("alone");
    Spfc.run("run", config, "--out", alone, "--set", "initial.noise=0.1").expect(0);
    for (String file : List.of("config.toml", "final.npy", "series.csv")) {
      assertThat(out.resolve("case-0002").resolve(file))
          .hasSameBinaryContentAs(alone.resolve(file));
    }
    var summary = Json.read(Files.readString(alone.resolve("summary.json")));
    assertThat(cell(2, "energy")).isEqualTo(summary.get("energy").toString());
    assertThat(cell(2, "steps")).isEqualTo("10");
    assertThat(cell(2, "analysis_time")).isEqualTo("1.0");
    assertThat(cell(2, "phase")).isEqualTo("melt");
    assertThat(cell(1, "status")).isEqualTo("failed");
    assertThat(cell(1, "error")).isNotEmpty();
    assertThat(out.resolve("report.html")).content().containsOnlyOnce("<img alt=\"case-");
    assertThat(Spfc.run("status", out).expect(0).out()).containsPattern("case-0002 +finished +1 ");
    assertThat(Json.read(Spfc.run("status", out, "--json").out()))
        .containsEntry("status", "failed");

    // A case that was extended by hand is still the sweep's, and finished.
    Spfc.run("resume", out.resolve("case-0002"), "--until", 2).expect(0);
    Files.delete(obstacle);
    assertThat(Spfc.run(sweep).expect(0).err())
        .contains("1 of 2 cases to run")
        .doesNotContain("case-0002");
    assertThat(cell(1, "status")).isEqualTo("finished");
    assertThat(cell(2, "time")).isEqualTo("2.0");
  }

  @Test
  void aSignalStopsTheCasesAndAKillLeavesNoOrphan() throws Exception {
    Path series = out.resolve("case-0001/series.csv");
    try (Child sweep =
        Spfc.start(
            "sweep",
            config,
            "--out",
            out,
            "--vary",
            "initial.seed=1,2",
            "--jobs",
            1,
            "--set",
            "time.stages[0].until=1e7")) {
      sweep.await(() -> Files.exists(series));
      assertThat(Spfc.run("sweep", out).expect(2).err()).contains("in use");
      sweep.signal("TERM");
      assertThat(sweep.finish().expect(75).out()).startsWith("2 cases: 1 pending, 1 stopped");
    }
    assertThat(out.resolve("case-0001/checkpoints")).isNotEmptyDirectory();

    try (Child sweep = Spfc.start("sweep", out, "--jobs", 1, "--wall-limit", "1h")) {
      sweep.await(() -> Spfc.run("status", out).out().contains("1 running"));
      ProcessHandle worker = sweep.process().children().findAny().orElseThrow();
      try {
        assertThat(commandLine(worker))
            .as("a case stops in time also where no signal reaches it")
            .containsPattern("--wall-limit=3[0-5]\\d{5}ms");
        sweep.signal("KILL");
        assertThat(worker.onExit()).succeedsWithin(Duration.ofMinutes(1));
      } finally {
        worker.destroyForcibly();
      }
    }
  }

  @Test
  void aComparisonOutlastsALockThatIsNeverReleased() throws Exception {
    Plan plan =
        Plan.of(
            config.toString(),
            List.of(),
            List.of("initial.seed=1"),
            List.of(),
            Optional.of(out),
            _ -> {});
    plan.layOut();
    try (var _ = LostLock.on(out.resolve(".comparison.lock"))) {
      Comparison.write(plan.sweep(), Duration.ZERO);
      assertThat(cell(1, "status")).isEqualTo("pending");
    }
  }

  /** Java's own account of a process cuts a long command line short. */
  private static String commandLine(ProcessHandle process) {
    return Tools.run(List.of(Tools.require("ps"), "-ww", "-o", "args=", "-p", process.pid())).out();
  }

  private String cell(int row, String column) throws IOException {
    var table = Csv.read(Files.readString(out.resolve("sweep.csv")));
    return table.get(row).get(table.getFirst().indexOf(column));
  }
}
