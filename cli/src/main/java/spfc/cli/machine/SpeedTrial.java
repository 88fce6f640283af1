package spfc.cli.machine;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** Times the stepping of a growing crystal on this machine, by grid and thread count. */
public final class SpeedTrial {
  private static final List<Grid> GRIDS =
      List.of(Grid.square(243, 100), Grid.square(729, 300), Grid.cube(135, 55.5));

  /**
   * One measurement.
   *
   * @param nanosecondsPerPoint the time of one evaluation, per grid point
   * @param speedup the evaluations per second over those of one thread
   */
  public record Result(
      List<Integer> points,
      int threads,
      double stepsPerSecond,
      double evaluationsPerSecond,
      double nanosecondsPerPoint,
      double speedup) {}

  private record Rate(int threads, double steps, double evaluations) {}

  private SpeedTrial() {}

  /** Spends about {@code budget} in all, and tells {@code results} of each as it comes. */
  public static void run(
      Precision precision, int maxThreads, Duration budget, Consumer<Result> results)
      throws IOException {
    int[] counts = threadCounts(maxThreads);
    // Each grid has one more slice, unrecorded, in which its kernels are compiled.
    long slice = budget.toNanos() / GRIDS.size() / (counts.length + 1);
    for (Grid grid : GRIDS) {
      Problem problem =
          Problem.of(Model.SPFC, 0.5, grid)
              .precision(precision)
              .stage(Stage.fixed(1e9, 0.05))
              .build();
      measure(problem, 1, slice);
      double alone = 0;
      int used = 0;
      for (int threads : counts) {
        Rate rate = measure(problem, threads, slice);
        alone = threads == 1 ? rate.evaluations : alone;
        if (rate.threads > used) {
          used = rate.threads;
          results.accept(
              new Result(
                  IntStream.range(0, grid.dimension()).mapToObj(grid::points).toList(),
                  used,
                  rate.steps,
                  rate.evaluations,
                  1e9 / rate.evaluations / grid.size(),
                  rate.evaluations / alone));
        }
      }
    }
  }

  /** 1, 2, then powers of four, then all. */
  static int[] threadCounts(int most) {
    return IntStream.concat(
            IntStream.iterate(1, count -> count < most, count -> count < 4 ? 2 * count : 4 * count),
            IntStream.of(most))
        .toArray();
  }

  private static Rate measure(Problem problem, int threads, long nanos) throws IOException {
    try (Field field = Field.zeros(problem.grid())) {
      new Noise(0.05, 1).addTo(field);
      try (var simulation = Simulation.start(problem, field, threads)) {
        long start = System.nanoTime();
        simulation.observeSteps(
            (state, _) -> {
              if (state.steps() > 0 && System.nanoTime() - start >= nanos) {
                state.stop();
              }
            });
        simulation.run();
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Rate(
            simulation.threads(), simulation.steps() / seconds, simulation.evaluations() / seconds);
      }
    }
  }
}
