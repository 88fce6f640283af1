package spfc.bench.guard;

import java.io.IOException;
import spfc.bench.Shapes;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/**
 * Steps on one thread for a short slice of time whenever it reads a line, and prints the
 * nanoseconds that a point and evaluation took. It calls exported classes only, and so runs on the
 * jar of any release.
 */
public final class Slices {
  private static final long SLICE_NANOS = 60_000_000;

  private long start;

  private Slices() {}

  /** Takes a shape, a model and a precision, and goes on until its input ends. */
  public static void main(String[] arguments) throws IOException {
    Grid grid = Shapes.grid(arguments[0]);
    // A step ends at its first evaluation, as most do late in a run. Only short ones stay stable.
    Problem.Builder problem =
        Problem.of(Model.valueOf(arguments[1]), 0.5, grid)
            .tolerance(0.9)
            .stage(Stage.fixed(1e5, 1e-7));
    if (arguments[2].equals("SINGLE")) {
      problem.precision(Precision.SINGLE);
    }
    try (Field field = Field.zeros(grid)) {
      new Noise(0.05, 1).addTo(field);
      try (var simulation = Simulation.start(problem.build(), field, 1)) {
        new Slices().serve(simulation);
      }
    }
  }

  private void serve(Simulation simulation) throws IOException {
    simulation.observeSteps(
        (_, _) -> {
          if (simulation.steps() > 0 && System.nanoTime() - start >= SLICE_NANOS) {
            simulation.stop();
          }
        });
    while (IO.readln() != null) {
      long before = simulation.evaluations();
      start = System.nanoTime();
      simulation.run();
      double nanos = (double) (System.nanoTime() - start) / (simulation.evaluations() - before);
      IO.println(nanos / simulation.problem().grid().size());
    }
  }
}
