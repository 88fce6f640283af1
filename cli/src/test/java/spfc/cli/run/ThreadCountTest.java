package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.directory.RunDirectory;
import spfc.cli.testing.Spfc;

/** Large enough that the rows, the atoms and the pictures all come in several blocks. */
class ThreadCountTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(
      strings = {"{points=[567,525], length=[600,560]}", "{points=[45,63,49], length=[45,63,49]}"})
  void everyOutputHasTheSameBytesOnAnyNumberOfThreads(String grid) throws IOException {
    Map<String, String> alone = outputs(grid, 1);

    assertThat(alone)
        .containsKeys(
            "final.png",
            "analysis/000000_t0.1/atoms.xyz",
            "out/structure_factor.npy",
            "checkpoints/step-000000000001.ckpt");
    assertThat(outputs(grid, 7)).isEqualTo(alone);
  }

  private Map<String, String> outputs(String grid, int threads) throws IOException {
    var run = new RunDirectory(scratch.resolve("on" + threads));
    String option = "--threads=" + threads;
    Spfc.run(
            "run",
            "polycrystal",
            "--out",
            run.path(),
            option,
            "--set=grid=" + grid,
            "--set=initial.noise=0.01",
            "--set=initial.crystal=[{}]",
            "--set=time.stages=[{until=0.1,dt=0.1}]",
            "--set=solver.tolerance=1e-3",
            "--set=output={times=[0.1],formats=['npy','png','vti','h5']}",
            "--set=analysis={times=[0.1],atoms=true}")
        .expect(0);
    Spfc.run("export", run.path(), "--format=png", option).expect(0);
    Spfc.run("analyze", run.path(), "--out", run.path().resolve("out"), option).expect(0);
    Map<String, String> files = Scenarios.everything(run);
    // These two tell the time and the threads.
    files.keySet().removeAll(List.of("summary.json", "report.html"));
    return files;
  }
}
