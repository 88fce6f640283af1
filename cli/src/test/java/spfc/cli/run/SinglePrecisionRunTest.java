package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.directory.RunDirectory;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;
import spfc.engine.Npy;
import spfc.engine.Relaxation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class SinglePrecisionRunTest {
  private static final String SINGLE = "solver.precision=single";

  @TempDir Path scratch;

  @Test
  void otherProgramsReadItsFilesAsFloatsAndAnExportRepeatsThem() throws IOException {
    var run =
        Scenarios.whole(
            Scenarios.FIXED,
            scratch.resolve("all"),
            SINGLE,
            "output={times=[0.5],formats=['npy','png','vti','h5']}");
    var exported =
        Scenarios.whole(
            Scenarios.FIXED, scratch.resolve("one"), SINGLE, "output={times=[0.5],formats=['h5']}");
    Spfc.run("export", exported.path(), "--format", "npy,png,vti").expect(0);
    for (String format : List.of("npy", "png", "vti")) {
      String name = "000000_t0.5." + format;
      assertThat(exported.snapshots().resolve(name))
          .hasSameBinaryContentAs(run.snapshots().resolve(name));
    }
    assertThat(run.summary()).content().containsPattern("\"precision\" *: \"single\"");
    assertThat(run.report()).content().doesNotContain("Left out:");

    String script =
        """
        import sys, h5py, numpy
        from vtkmodules.util.numpy_support import vtk_to_numpy
        from vtkmodules.vtkIOXML import vtkXMLImageDataReader
        reader = vtkXMLImageDataReader()
        reader.SetFileName(sys.argv[1] + ".vti")
        reader.Update()
        npy = numpy.load(sys.argv[1] + ".npy").ravel()
        for other in h5py.File(sys.argv[1] + ".h5")["phi"][...].ravel(), vtk_to_numpy(reader.GetOutput().GetPointData().GetArray("phi")):
            print(npy.dtype, other.dtype, (other == npy).all())
        """;
    Path python = Tools.python("numpy", "h5py", "vtkmodules");
    assertThat(
            Tools.run(List.of(python, "-c", script, run.snapshots().resolve("000000_t0.5")))
                .expect(0)
                .out()
                .lines())
        .containsExactly("float32 float32 True", "float32 float32 True");
  }

  /**
   * Conjugate gradients that trust their last search diverge here, once they reach the round-off.
   */
  @Test
  void aBoundaryRelaxesToTheLeastTolerance() {
    Spfc.run(
            "relax",
            "bicrystal",
            "--out",
            scratch.resolve("boundary"),
            "--set",
            SINGLE,
            "--set",
            "solver.tolerance=2e-6",
            "--max-evaluations",
            "2000")
        .expect(0);
  }

  @Test
  void aRunFinishesInTheOtherPrecisionAndSaysSo() throws IOException {
    var exact = Scenarios.whole(Scenarios.FIXED, scratch.resolve("double"));
    var flagged = Scenarios.stoppedAt(3, Scenarios.FIXED, scratch.resolve("flag"), SINGLE);
    var edited = Scenarios.copy(flagged.path(), scratch.resolve("edit"));
    Scenarios.edit(edited.config(), "precision = \"single\"", "precision = \"double\"");

    assertThat(Spfc.run("resume", flagged.path(), "--precision", "double").expect(0).err())
        .contains("bits change");
    assertThat(Spfc.run("resume", edited.path()).expect(0).err()).contains("bits change");
    assertThat(flagged.finalField())
        .hasSameBinaryContentAs(edited.finalField())
        .hasSize(Files.size(exact.finalField()));
    assertThat(Scenarios.largestDifference(flagged.finalField(), exact.finalField(), exact))
        .isBetween(1e-12, 1e-5);
  }

  @Test
  void aRelaxationInSinglePrecisionIsFinishedInDouble() {
    var run = new RunDirectory(scratch);
    List<Object> relax = List.of("relax", Scenarios.FIXED, "--out", scratch, "--set", SINGLE);
    assertThat(
            Spfc.run(
                    Stream.concat(relax.stream(), Stream.of("--set", "solver.tolerance=1e-6"))
                        .toArray())
                .expect(2)
                .err())
        .contains("the least that it can is 2e-6");
    Spfc.run(relax.toArray()).expect(0);
    assertThat(Scenarios.summary(run).residual().orElseThrow()).isBetween(1e-8, 1e-5);
    Spfc.run("resume", scratch, "--precision", "double").expect(0);
    assertThat(Scenarios.summary(run).residual().orElseThrow()).isLessThan(1e-8);
  }

  @Test
  void whatItCannotDoIsNamed() {
    assertThat(
            Spfc.run("info", "quick", "--set", SINGLE, "--set", "solver.tolerance=1e-10")
                .expect(2)
                .err())
        .contains("solver.tolerance", "2e-7");
    assertThat(
            Spfc.run("info", "quick", "--set", SINGLE, "--set", "time.stages=[{until=1,dt=1e-5}]")
                .expect(0)
                .err())
        .contains("\"double\"");
    assertThat(
            Spfc.run("info", "quick", "--set", SINGLE, "--set", "initial.noise=1e-20")
                .expect(0)
                .err())
        .contains("too faint");
    assertThat(Spfc.run("info", "quick", "--set", SINGLE).expect(0).err())
        .doesNotContain("warning");
  }

  /**
   * One wave at k = 0.1 decays at a rate of 0.0048, so a step of 0.001 changes this field by 2e-8
   * of its size.
   */
  @Test
  void aRunThatFreezesWarns() throws IOException {
    Grid grid = Grid.of(new int[] {63, 1}, new double[] {20 * Math.PI, 1});
    Path start = scratch.resolve("start.npy");
    Problem problem = Problem.of(Model.SPFC, 0.5, grid).stage(Stage.adaptive(100)).build();
    try (var field = Field.zeros(grid)) {
      IntStream.range(0, 63).forEach(x -> field.set(x, Math.cos(2 * Math.PI * x / 7)));
      try (var relaxation = Relaxation.start(problem.freeEnergy(), problem.flow(), field, 1)) {
        relaxation.run(Relaxation.Box.FIXED, 1e-10, _ -> true);
        relaxation.copyField(field);
      }
      IntStream.range(0, 63)
          .forEach(x -> field.set(x, field.get(x) + 4e-3 * Math.cos(2 * Math.PI * x / 63)));
      Npy.write(start, field);
    }
    for (double dt : new double[] {0.001, 0.5}) {
      String said =
          Spfc.run(
                  "run",
                  "quick",
                  "--out",
                  scratch.resolve("dt" + dt),
                  "--from",
                  start,
                  "--set",
                  SINGLE,
                  "--set",
                  "grid={points=[63,1],length=[%s,1]}".formatted(grid.length(0)),
                  "--set",
                  "time.stages=[{until=200,dt=%s}]".formatted(dt),
                  "--set",
                  "output={}",
                  "--set",
                  "analysis={}")
              .expect(0)
              .err();
      assertThat(said.contains("less than single precision can register"))
          .as(said)
          .isEqualTo(dt < 0.01);
    }
  }
}
