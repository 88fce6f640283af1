package spfc.bench.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import spfc.engine.field.Grid;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** The baseline: spfc's scheme written in C on FFTW, and compiled for this machine. */
final class Baseline {
  private Baseline() {}

  /**
   * Runs a square or cubic problem with the copy start, one process to a stage. Only the stepping
   * is timed: not the start of the process, FFTW's planning or any file.
   */
  static Outcome run(Problem problem, Path start, String mode, int threads, Path scratch)
      throws IOException, InterruptedException {
    Grid grid = problem.grid();
    boolean single = problem.precision() == Precision.SINGLE;
    Path program = scratch.resolve("fftw_spfc");
    Programs.run(
        Map.of(),
        "gcc",
        "-DDIM=" + grid.dimension(),
        single ? "-DSINGLE" : "-DDOUBLE",
        single ? "-fsingle-precision-constant" : "-fno-single-precision-constant",
        "-O3",
        "-march=native",
        "-ffast-math",
        "-fopenmp",
        "bench/src/main/c/fftw_spfc.c",
        "-o",
        program,
        single ? "-lfftw3f_omp" : "-lfftw3_omp",
        single ? "-lfftw3f" : "-lfftw3",
        "-lm");
    var total = new Outcome(0, 0, Double.NaN);
    Path field = start;
    double from = 0;
    for (Stage stage : problem.stages()) {
      var fixed = (Stage.Fixed) stage;
      Path next = scratch.resolve("baseline-" + stage.until() + ".npy");
      String json =
          Programs.run(
              Map.of("OMP_NUM_THREADS", String.valueOf(threads)),
              program,
              field,
              grid.points(0),
              grid.length(0),
              problem.epsilon(),
              fixed.stepSize(from),
              fixed.steps(from),
              problem.tolerance().orElse(problem.precision().defaultTolerance()),
              mode,
              next);
      total = total.followedBy(Outcome.of(Outcome.number(json, "seconds").doubleValue(), json));
      field = next;
      from = stage.until();
    }
    return total;
  }
}
