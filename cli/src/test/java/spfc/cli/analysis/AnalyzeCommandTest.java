package spfc.cli.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.support.Csv;
import spfc.cli.support.Json;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;
import spfc.engine.Npy;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Seed;

class AnalyzeCommandTest {
  private static final Grid PLANE = Grid.of(new int[] {54, 35}, new double[] {42, 28});
  private static final Grid SPACE = Grid.of(new int[] {12, 21, 30}, new double[] {14, 21, 28});

  @TempDir Path directory;

  /** A crystal with atoms 7 apart, and one at {@code at}. */
  private static Seed crystal(Lattice lattice, Double... at) {
    return new Seed(new Crystal(lattice, 1, 2 * Math.PI / 7), List.of(at), 999, 0);
  }

  private Path save(Grid grid, InitialCondition part) throws IOException {
    Path file = directory.resolve("field.npy");
    try (Field field = Field.zeros(grid)) {
      part.addTo(field);
      Npy.write(file, field);
    }
    return file;
  }

  private static Map<String, Object> analyze(Object... arguments) throws IOException {
    return Json.read(Spfc.run(arguments).expect(0).out());
  }

  @Test
  void planeGivesItsTotalsAndTables() throws IOException {
    Path field = save(PLANE, crystal(Lattice.SQUARE, 1.0, 2.0));
    Path out = directory.resolve("new/out");
    var json = analyze("analyze", field, "--length", "42,28", "--out", out);

    assertThat(json)
        .containsAllEntriesOf(
            Map.of("atoms", 24, "grains", 1, "dislocations", 0, "lattice", "square"))
        .doesNotContainKey("time");
    assertThat((double) json.get("wave_number")).isCloseTo(2 * Math.PI / 7, within(1e-12));
    assertThat((double) json.get("psi4")).isCloseTo(1, within(1e-3));
    assertThat((double) json.get("psi6")).isCloseTo(0, within(1e-2));
    assertThat(Json.read(Files.readString(out.resolve("analysis.json")))).isEqualTo(json);

    var atoms = Csv.read(Files.readString(out.resolve("atoms.csv")));
    assertThat(atoms).hasSize(25);
    assertThat(atoms.get(0))
        .containsExactly("x", "y", "density", "psi4", "psi6", "orientation", "grain");
    assertThat(Double.parseDouble(atoms.get(2).get(0))).isCloseTo(8, within(0.02));
    assertThat(Double.parseDouble(atoms.get(2).get(1))).isCloseTo(2, within(0.02));
    var grains = Csv.read(Files.readString(out.resolve("grains.csv")));
    assertThat(Double.parseDouble(grains.get(1).get(2))).isCloseTo(42 * 28, within(1e-9));
    assertThat(out.resolve("dislocations.csv")).hasContent("x,y,burgers_x,burgers_y");

    List<String> xyz = Files.readAllLines(out.resolve("atoms.xyz"));
    assertThat(xyz).hasSize(26).startsWith("24");
    assertThat(xyz.get(1)).startsWith("Lattice=\"42.0 0 0 0 28.0 0 ").endsWith("pbc=\"T T F\"");
    assertThat(xyz.get(3).split(" "))
        .hasSize(10)
        .endsWith("square")
        .startsWith("X", atoms.get(2).get(0), atoms.get(2).get(1), "0.0");
  }

  @Test
  void unitOfLengthChangesNoCount() throws IOException {
    Path field = save(PLANE, crystal(Lattice.SQUARE, 1.0, 2.0));
    for (String box : List.of("42e-29,28e-29", "42e28,28e28")) {
      assertThat(analyze("analyze", field, "--length", box))
          .containsAllEntriesOf(Map.of("atoms", 24, "grains", 1, "dislocations", 0));
    }
  }

  @Test
  void spaceHasAtomsAndCubicGrains() throws IOException {
    Path field = save(SPACE, crystal(Lattice.SIMPLE_CUBIC, 1.0, 2.0, 3.0));
    assertThat(analyze("analyze", field, "--length", "14,21,28", "--out", directory))
        .containsEntry("atoms", 24)
        .containsEntry("lattice", "simple-cubic")
        .containsEntry("grains", 1)
        .containsOnlyKeys(
            "atoms",
            "wave_number",
            "atoms_at",
            "phase",
            "lattice",
            "grains",
            "mean_grain_volume",
            "ordered_fraction");
    assertThat(
            Double.parseDouble(
                Csv.read(Files.readString(directory.resolve("grains.csv"))).get(1).get(2)))
        .isCloseTo(14 * 21 * 28, within(1e-6));
    assertThat(Files.readAllLines(directory.resolve("atoms.xyz")).get(1))
        .isEqualTo(
            "Lattice=\"14.0 0 0 0 21.0 0 0 0 28.0\""
                + " Properties=species:S:1:pos:R:3:density:R:1:structure:S:1:orientation:R:4:grain:I:1"
                + ":structure_type:S:1 pbc=\"T T T\"");
    assertThat(Files.readAllLines(directory.resolve("atoms.xyz")).get(2).split(" "))
        .hasSize(12)
        .endsWith("0", "simple-cubic");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, -0.25})
  void honeycombIsNamedInEveryOutputOfARun(double mean) throws IOException {
    Path config =
        Files.writeString(
            directory.resolve("honeycomb.toml"),
            """
            model = { kind = "pfc", epsilon = 0.25 }
            grid = { points = [35, 45], length = [29.0208, 37.6991] }
            initial = { mean = %s, crystal = [{ lattice = "honeycomb", radius = inf }] }
            time = { stages = [{ until = 1, dt = 0.5 }] }
            analysis = { times = [1] }
            """
                .formatted(mean));
    Path run = directory.resolve("run");
    Path out = directory.resolve("out");
    Spfc.run("run", config, "--out", run).expect(0);

    assertThat(analyze("analyze", run, "--out", out))
        .containsAllEntriesOf(
            Map.of("lattice", "honeycomb", "atoms", 24, "atoms_at", "minima", "grains", 1));
    assertThat(AnalysisSeries.read(run).getLast().lattice()).contains(Lattice.HONEYCOMB);
    for (Path table : List.of(run.resolve("analysis.csv"), out.resolve("grains.csv"))) {
      assertThat(Csv.read(Files.readString(table)))
          .extracting(List::getLast)
          .containsExactly("lattice_code", "3");
    }
    assertThat(Files.readAllLines(out.resolve("atoms.xyz")).getLast()).endsWith(" honeycomb");
    assertThat(run.resolve("report.html")).content().contains(">honeycomb<", "holes");
  }

  @Test
  void structureFactorIsNumPys() throws IOException {
    Path python = Tools.python("numpy");
    Path field = save(SPACE, new Noise(1, 5));
    analyze("analyze", field, "--length", "14,21,28", "--out", directory);
    String script =
        """
        import numpy as np, os, sys
        os.chdir(sys.argv[1])
        field = np.load("field.npy")
        power = abs(np.fft.fftn(field - field.mean()) / field.size) ** 2
        np.testing.assert_allclose(np.load("structure_factor.npy"), np.fft.fftshift(power), atol=1e-17)
        axes = [np.fft.fftfreq(n, side / n) for n, side in zip(field.shape, (28, 21, 14))]
        shell = np.rint(28 * np.linalg.norm(np.meshgrid(*axes, indexing="ij"), axis=0))
        rows = [(2 * np.pi * s / 28, power[shell == s].mean(), (shell == s).sum())
                for s in np.unique(shell)[1:]]
        np.testing.assert_allclose(np.loadtxt("radial_average.csv", delimiter=",", skiprows=1), rows)
        """;
    Tools.run(List.of(python, "-c", script, directory)).expect(0);
  }

  @Test
  void constantFieldHasNothing() throws IOException {
    var json = analyze("analyze", save(PLANE, new Mean(0.3)), "--length", 40);
    assertThat(json.remove("phase")).isEqualTo("melt");
    assertThat(json).hasSize(8);
    assertThat(json.values()).allMatch(value -> ((Number) value).doubleValue() == 0);
  }

  @Test
  void badUsageNamesItsRemedy() throws IOException {
    Path field = save(PLANE, new Mean(0));
    assertRefused("--length LX,LY", "analyze", field);
    assertRefused("2D field", "analyze", field, "--length", "1,2,3");
    assertRefused("positive and finite", "analyze", field, "--length", "1,NaN");
    assertRefused("between 1e-30 and 1e30", "analyze", field, "--length", "1e-300");
    assertRefused("--time", "analyze", field, "--length", 9, "--time", 1);
    assertRefused("name a directory", "analyze", field, "--length", 9, "--out", field);
    assertRefused("absent.npy", "analyze", directory.resolve("absent.npy"), "--length", 9);
    assertRefused("holds no run", "analyze", directory);
    assertRefused("too large", "analyze", save(PLANE, new Noise(1e300, 1)), "--length", 9);
  }

  private static void assertRefused(String cause, Object... arguments) {
    var outcome = Spfc.run(arguments).expect(2);
    assertThat(outcome.err()).contains(cause);
    assertThat(outcome.out()).isEmpty();
  }
}
