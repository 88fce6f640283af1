package spfc.engine;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Vector;
import spfc.engine.problem.Problem;

/** Small grids, fields and runs for tests. */
public final class Samples {
  private Samples() {}

  /** A box with a spacing near 0.5 that differs between the axes. */
  public static Grid grid(int... points) {
    var length = new double[points.length];
    Arrays.setAll(length, axis -> (0.47 + 0.04 * axis) * points[axis]);
    return Grid.of(points, length);
  }

  /** White noise about a mean. */
  public static Field noise(Grid grid, double mean, double amplitude, long seed) {
    var random = new Random(seed);
    Field field = Field.zeros(grid);
    for (long index = 0; index < grid.size(); index++) {
      field.set(index, mean + random.nextDouble(-amplitude, amplitude));
    }
    return field;
  }

  /** A simulation from seeded noise about the mean 0.1. */
  public static Simulation fromNoise(Problem problem, int threads) {
    try (Field field = noise(problem.grid(), 0.1, 0.3, 7)) {
      return Simulation.start(problem, field, threads);
    }
  }

  /** The simulation's current field. */
  public static double[] values(Simulation simulation) {
    try (Field field = Field.zeros(simulation.grid())) {
      simulation.copyField(field);
      return field.data().toArray(JAVA_DOUBLE);
    }
  }

  /** A simulation from a field that is a function of the phases {@code 2π·i/N} along the axes. */
  static Simulation from(Problem problem, ToDoubleFunction<Vector> value) {
    Grid grid = problem.grid();
    try (Field field = Field.zeros(grid)) {
      for (int index = 0; index < grid.size(); index++) {
        double x = (double) (index % grid.points(0)) / grid.points(0);
        double y = (double) (index / grid.points(0) % grid.points(1)) / grid.points(1);
        double z = (double) (index / grid.points(0) / grid.points(1)) / grid.shape()[0];
        field.set(index, value.applyAsDouble(new Vector(x, y, z).times(2 * Math.PI)));
      }
      return Simulation.start(problem, field, 1);
    }
  }

  /** The last field of a run from {@link #fromNoise}. */
  public static double[] finalValues(Problem problem) throws IOException {
    try (Simulation simulation = fromNoise(problem, 1)) {
      simulation.run();
      return values(simulation);
    }
  }

  /** The largest difference. */
  public static double distance(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(index -> Math.abs(first[index] - second[index]))
        .max()
        .orElseThrow();
  }

  /** The same from a run that is saved after some steps and restored. */
  public static double[] finalValuesAcrossRestart(Problem problem, int steps, Path directory)
      throws IOException {
    try (Simulation first = fromNoise(problem, 1)) {
      first.observeSteps(
          (state, _) -> {
            if (state.steps() == steps) {
              state.stop();
            }
          });
      first.run();
      Checkpoints.in(directory).save(first);
    }
    try (Simulation second =
        Checkpoints.in(directory).restore(problem, 1, System.err::println).orElseThrow()) {
      second.run();
      return values(second);
    }
  }
}
