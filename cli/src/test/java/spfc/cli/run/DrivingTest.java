package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.config.Overrides;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.Series;
import spfc.cli.testing.Spfc;
import spfc.engine.Npy;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

class DrivingTest {
  private static final String COOLED =
      """
      [model]
      kind = "pfc"
      epsilon = 0.2
      [model.potential]
      formula = "0.02*cos(pi*y/3)"
      velocity = [0.0, 0.1]
      [model.undercooling]
      formula = "0.1*cos(pi*x/12)"
      velocity = [0.2, 0.0]
      [grid]
      points = [27, 15]
      length = [24, 12]
      [initial]
      mean = -0.25
      formula = "0.1*cos(pi*x/3) + 0.1*cos(pi*(x + 2*y)/6)"
      [time]
      stages = [{ until = 40, adaptive = true, tolerance = 1e-8, epsilon = 0.4 }]
      """;
  private static final String FEW_STEPS =
      "time.stages=[{until=2,dt=0.25,epsilon=0.3,temperature=1e-4}]";

  @TempDir Path scratch;
  private Path config;

  @BeforeEach
  void write() throws IOException {
    config = Files.writeString(scratch.resolve("cooled.toml"), COOLED);
  }

  /** The expected density is from a general ODE solver in NumPy. */
  @Test
  void aCooledRunEndsAtTheReferenceAndReportsItsDrives() throws IOException {
    RunDirectory run = Scenarios.whole(config, scratch.resolve("run"));
    assertThat(Scenarios.summary(run).energyDensity().orElseThrow())
        .isCloseTo(0.01456384, within(2e-8));
    assertThat(Series.read(run.series()))
        .allSatisfy(
            row ->
                assertThat(row.value("epsilon"))
                    .isCloseTo(0.2 + 0.005 * row.time(), within(1e-15)));
    assertThat(run.report())
        .content()
        .contains("Ramp of ε", "Potential at t = 0", "Undercooling at t = 0")
        .doesNotContain("Left out:");
    assertThat(Spfc.run("info", config, "--from", run.path()).expect(0).err())
        .contains("begins at time 0 with its own [model]");
  }

  @Test
  void aPullThatIsAlsoCooledHasNoModulus() throws IOException {
    RunDirectory run =
        Scenarios.whole(
            config,
            scratch.resolve("run"),
            "model.potential=",
            "model.undercooling=",
            "time.stages=[{until=50,dt=1},{until=250,dt=1,epsilon=0.3,strain={xx=0.03}}]");
    assertThat(run.report())
        .content()
        .contains("No initial modulus: a ramp", "No peak: a ramp", "No flow stress: a ramp");
  }

  @Test
  void aStageThatWarmsCanBeAddedToARun() throws IOException {
    RunDirectory whole =
        Scenarios.whole(
            config,
            scratch.resolve("whole"),
            "time.stages=[{until=1,dt=0.5},{until=2,dt=0.5,temperature=1e-4}]");
    RunDirectory half =
        Scenarios.whole(config, scratch.resolve("half"), "time.stages=[{until=1,dt=0.5}]");
    Files.writeString(
        half.config(),
        Files.readString(half.config())
            .replace("dt = 0.5 },", "dt = 0.5 }, { until = 2, dt = 0.5, temperature = 1e-4 },"));
    Spfc.run("resume", half.path()).expect(0);
    assertThat(half.finalField()).hasSameBinaryContentAs(whole.finalField());
  }

  @Test
  void aTransposedPatternDrawsAWarning() throws IOException {
    Path file = scratch.resolve("v.npy");
    try (Field swapped = Field.zeros(Grid.of(new int[] {15, 27}, new double[] {12, 24}))) {
      Npy.write(file, swapped);
    }
    var outcome = Spfc.run("info", config, "--set", "model.potential.file=" + file).expect(0);
    assertThat(outcome.err()).contains("shape reversed");
    assertThat(outcome.out()).contains("potential = v.npy, moving at");
  }

  @Test
  void aSweepKeepsTheCommasOfAFunction() {
    assertThat(Overrides.splitValues("max(0,x),cos(y)")).containsExactly("max(0,x)", "cos(y)");
  }

  @Test
  void aRunGoesOnFromItsOwnCopyOfAPatternsFileAndNoticesAChangeToIt() throws IOException {
    Path file =
        Files.writeString(scratch.resolve("v.txt"), "0 0.1 0 -0.1\n0.1 0 -0.1 0\n0 -0.1 0 0.1\n");
    String[] sets = {
      "model.potential.file=" + file, "model.inertia=0.5", "model.noise_cutoff=1.5", FEW_STEPS
    };
    RunDirectory whole = Scenarios.whole(config, scratch.resolve("whole"), sets);
    RunDirectory stopped = Scenarios.stoppedAt(3, config, scratch.resolve("stopped"), sets);
    Files.delete(file);
    Path copy = stopped.path().resolve("potential.txt");
    String values = Files.readString(copy);
    Files.writeString(copy, values.replace("0.1", "0.2"));
    assertThat(Spfc.run("resume", stopped.path()).expect(2).err())
        .contains("model.potential = the file with the checksum");
    Files.writeString(copy, values);
    Spfc.run("resume", stopped.path()).expect(0);
    Scenarios.assertSameResults(stopped, whole);
    assertThat(Files.readAllLines(whole.series()).getFirst())
        .endsWith("evaluations,epsilon,temperature,kinetic_energy");
  }

  @Test
  void aPatternStaysWithTheGridWhenTheBoxRelaxes() throws IOException {
    var outs = List.of(scratch.resolve("whole"), scratch.resolve("halves"));
    for (Path out : outs) {
      var words =
          new ArrayList<Object>(
              List.of(
                  "relax",
                  config,
                  "--box",
                  "--out",
                  out,
                  "--set",
                  "model.potential.velocity=",
                  "--set",
                  "model.undercooling.velocity=",
                  "--set",
                  "model.epsilon=0.3"));
      if (out.endsWith("halves")) {
        Spfc.run(Stream.concat(words.stream(), Stream.of("--max-evaluations", 120)).toArray());
        assertThat(out.resolve("config.toml"))
            .content()
            .contains("length = [24.0, 12.0]")
            .containsPattern("length = \\[2\\d\\.\\d{5}");
      }
      Spfc.run(words.toArray()).expect(0);
    }
    assertThat(outs.get(1).resolve("final.npy"))
        .hasSameBinaryContentAs(outs.get(0).resolve("final.npy"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      info       | model.potential.formula=0.01*x  | 0 | model.potential jumps at the edge of the periodic box along x,
      info       | model.potential.formula=log(x)  | 2 | model.potential.formula: "log(x)" is not finite at x = 0, y = 0
      info       | initial.formula=cos(z)          | 2 | initial.formula: at column 5
      info       | model.potential.velocity=0.1    | 2 | must be [x, y]
      info       | model.potential.file=absent.npy | 2 | does not exist
      info       | model.damping=0                 | 2 | model.damping must be
      info       | time.stages[0].temperature=1e-3 | 2 | thermal noise
      info       | time.stages[0].chemical_potential=1 | 2 | no effect on conserved flow
      info       | time.scheme=1                   | 2 | use scheme 2
      relax      | model.epsilon=0.3               | 2 | --set model.potential.velocity=
      properties | model.epsilon=0.25              | 0 | leaves out model.potential, model.undercooling, time.stages[0].epsilon
      """)
  void saysWhatIsWrongOrLeftOut(String command, String override, int code, String message) {
    var outcome = Spfc.run(command, config, "--set", override).expect(code);
    assertThat(outcome.out() + outcome.err()).contains(message);
  }
}
