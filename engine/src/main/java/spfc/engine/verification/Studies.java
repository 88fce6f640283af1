package spfc.engine.verification;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Model;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;
import spfc.engine.stepper.Integrator;
import spfc.engine.stepper.Potential;
import spfc.engine.stepper.Stepper;

/** The paper's studies of accuracy, to T = 0.16, and of the solver's convergence. */
public final class Studies {
  private static final double END = 0.16;
  private static final double SPATIAL_STUDY_DT = 1e-4;

  private Studies() {}

  /** The ℓ² error for each number of steps, on n × n points, from the ghost start. */
  public static double[] errorsInTime(Scheme scheme, int n, int[] stepCounts, int threads) {
    try (var exact = new Manufactured(Solution.BAND_LIMITED, n)) {
      return Arrays.stream(stepCounts)
          .mapToObj(
              steps ->
                  exact
                      .problem()
                      .scheme(scheme)
                      .start(Start.GHOST)
                      .stage(Stage.fixed(END, END / steps)))
          .mapToDouble(problem -> error(exact, problem.build(), exact::potential, threads))
          .toArray();
    }
  }

  /** The ℓ² error on n × n points, with dt = 1e-4 and the error in time cancelled by the source. */
  public static double errorInSpace(Scheme scheme, Solution solution, int n) {
    try (var exact = new Manufactured(solution, n)) {
      Problem problem =
          exact
              .problem()
              .scheme(scheme)
              .start(Start.COPY)
              .stage(Stage.fixed(END, SPATIAL_STUDY_DT))
              .build();
      return error(
          exact, problem, time -> exact.discretePotential(time, SPATIAL_STUDY_DT, scheme), 1);
    }
  }

  /**
   * How far single precision strays from double, relative to the rms of {@code φ − mean}, as noise
   * crystallises through fixed steps and then adaptive ones. The manufactured solutions cannot test
   * it, since their errors are far below a float's round-off.
   */
  public static double errorOfSinglePrecision(Model model, Grid grid) throws IOException {
    var problem =
        Problem.of(model, 0.5, grid).stage(Stage.fixed(10, 0.1)).stage(Stage.adaptive(50));
    double[] exact = finalValues(problem.build());
    double[] single = finalValues(problem.precision(Precision.SINGLE).build());
    double mean = Arrays.stream(exact).average().orElseThrow();
    return Math.sqrt(
        IntStream.range(0, exact.length)
                .mapToDouble(at -> Math.pow(single[at] - exact[at], 2))
                .sum()
            / Arrays.stream(exact).map(value -> Math.pow(value - mean, 2)).sum());
  }

  private static double[] finalValues(Problem problem) throws IOException {
    try (var field = Field.zeros(problem.grid())) {
      new Noise(0.05, 1).addTo(field);
      try (var simulation = Simulation.start(problem, field, 1)) {
        simulation.run();
        simulation.copyField(field);
      }
      return field.data().toArray(JAVA_DOUBLE);
    }
  }

  private static double error(
      Manufactured exact, Problem problem, Potential potential, int threads) {
    try (Stepper stepper = exact.stepper(problem, potential, threads)) {
      var integrator = Integrator.start(problem, stepper);
      while (!integrator.isFinished()) {
        integrator.step(Double.POSITIVE_INFINITY);
      }
      return exact.error(stepper, problem.endTime());
    }
  }

  /** The correction {@code rms(d)/rms(φ − mean)} at each evaluation of a problem's first step. */
  public static List<Double> corrections(Problem problem, Field initial) {
    List<Double> corrections = new ArrayList<>();
    try (var stepper = Stepper.of(problem, 1)) {
      stepper.load(initial);
      stepper.descent().listen(corrections::add);
      Integrator.start(problem, stepper).step(Double.POSITIVE_INFINITY);
    }
    return corrections;
  }
}
