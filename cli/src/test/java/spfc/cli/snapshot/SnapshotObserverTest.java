package spfc.cli.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spfc.cli.snapshot.SmallRun.ALL_FORMATS;
import static spfc.cli.snapshot.SmallRun.snapshotFiles;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.format.FieldFormat;
import spfc.cli.format.Fields;
import spfc.cli.support.DiskQueue;
import spfc.cli.testing.Spfc;
import spfc.engine.Simulation;
import spfc.engine.Timetable;
import spfc.engine.field.Grid;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class SnapshotObserverTest {
  private static final double EPSILON = 0.5;
  private static final double AMPLITUDE = 1e-6;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          until=3, dt=0.16666666666666666 | 1    | []                  | 0 1 2 3
          until=0.4, dt=0.001             | 0.1  | []                  | 0 0.1 0.2 0.3 0.4
          until=1, dt=0.5                 | 0.2  | []                  | 0 0.2 0.4 0.6 0.8 1
          until=1, dt=0.1                 | 0.5  | [0.7, 0.25, 1, 0.7] | 0 0.25 0.5 0.7 1
          until=0.4, dt=0.1               | 0.1  | [0.3]               | 0 0.1 0.2 0.3 0.4
          until=1, adaptive=true          | 0.5  | [0.33]              | 0 0.33 0.5 1
          """)
  void everyTimeIsMetOnceAndNamedExactly(String stage, String every, String times, String expected)
      throws IOException {
    Path run = directory.resolve("run");
    SmallRun.into(
            run,
            "time.stages=[{" + stage + "}]",
            "output.every=" + every,
            "output.times=" + times,
            "output.formats=['npy']")
        .expect(0);

    String[] names = expected.split(" ");
    for (int index = 0; index < names.length; index++) {
      names[index] = "00000" + index + "_t" + names[index] + ".npy";
    }
    assertThat(snapshotFiles(run).keySet()).containsExactly(names);
    assertThat(run.resolve("snapshots/" + names[names.length - 1]))
        .hasSameBinaryContentAs(run.resolve("final.npy"));
  }

  /** A faint wave with k = 1 grows as exp(εt); either neighbouring step would be 0.2% off. */
  @Test
  void aTimeBetweenStepsHoldsTheFieldOfThatTime() throws IOException {
    Grid grid = Grid.square(9, 2 * Math.PI);
    Problem problem = Problem.of(Model.SPFC, EPSILON, grid).stage(Stage.fixed(1, 0.01)).build();
    try (var field = Fields.of(grid, (x, _, _) -> AMPLITUDE * Math.cos(x));
        var simulation = Simulation.start(problem, field, 1)) {
      var times = Timetable.at(0.504);
      simulation.observe(
          times,
          new SnapshotObserver(
              directory, times, List.of(FieldFormat.NPY), -1, DiskQueue.IMMEDIATE));
      simulation.run();
    }

    try (var arena = Arena.ofShared();
        var saved = Snapshots.list(directory).getFirst().map(grid, arena).load()) {
      assertThat(saved.get(0))
          .isCloseTo(AMPLITUDE * Math.exp(EPSILON * 0.504), withinPercentage(0.01));
    }
  }

  @Test
  void outputChangesNoStepAndATimePastTheEndIsAWarning() throws IOException {
    Path plain = directory.resolve("plain");
    Path watched = directory.resolve("watched");
    SmallRun.into(plain).expect(0);
    String err = SmallRun.into(watched, "output.times=[0.05, 1.234, 77]").expect(0).err();

    assertThat(watched.resolve("final.npy")).hasSameBinaryContentAs(plain.resolve("final.npy"));
    assertThat(err).containsPattern("warning: output.times.*77");
    assertThat(Snapshots.list(watched.resolve("snapshots")))
        .extracting(Snapshot::time)
        .containsExactly(0.05, 1.234);
  }

  @Test
  void aResumedRunWritesTheSameFilesAndTimeIndex() throws IOException {
    Path whole = directory.resolve("whole");
    Path resumed = directory.resolve("resumed");
    String times = "output.times=[1.05, 1.95]";
    SmallRun.into(whole, ALL_FORMATS, "output.every=0.5", times).expect(0);
    SmallRun.into(resumed, ALL_FORMATS, "output.every=0.5", times, "time.stages=[{until=1,dt=0.1}]")
        .expect(0);
    Spfc.run("resume", resumed, "--until", 2, "--threads", 3).expect(0);

    assertThat(snapshotFiles(resumed)).hasSize(7 * 4 + 1).isEqualTo(snapshotFiles(whole));
    assertThat(Files.readAllLines(resumed.resolve("snapshots/index.pvd")))
        .filteredOn(line -> line.contains("<DataSet"))
        .hasSize(7)
        .last()
        .isEqualTo("    <DataSet timestep=\"2.0\" group=\"\" part=\"0\" file=\"000006_t2.vti\"/>");
  }
}
