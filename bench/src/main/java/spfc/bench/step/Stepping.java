package spfc.bench.step;

import java.util.List;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.stepper.Integrator;
import spfc.engine.stepper.Stepper;

/** A crystal growing from noise, stepped by hand. */
public final class Stepping implements AutoCloseable {
  /** A solver tolerance so loose that the first evaluation of every step is its last. */
  public static final double SINGLE_EVALUATION = 0.9;

  private final Stepper stepper;
  private final Integrator integrator;

  /** The models that are timed. */
  public enum Physics {
    SPFC,
    PFC,
    TWO_MODES,
    XPFC,
    NONCONSERVED,
    NOISE;

    Problem.Builder problem(Grid grid) {
      return switch (this) {
        case SPFC -> Problem.of(Model.SPFC, 0.5, grid);
        case PFC -> Problem.of(Model.PFC, 0.5, grid);
        case TWO_MODES ->
            Problem.of(
                FreeEnergy.modes(
                    Model.PFC, 0.5, List.of(1.0, Math.sqrt(2)), List.of(0.0, 0.0), 0.5),
                grid);
        case XPFC -> Problem.of(FreeEnergy.xpfc(List.of(new CorrelationPeak(1, 1.1, 0.1))), grid);
        case NONCONSERVED -> PFC.problem(grid).flow(Flow.nonconserved(0.1));
        // Noise on every mode, which is the costliest case.
        case NOISE ->
            PFC.problem(grid).flow(Flow.conserved().withNoise(1e-6, 1).withNoiseCutoff(100));
      };
    }
  }

  /** Steps of the model {@code spfc}, on exactly {@code workers} threads. */
  public Stepping(Grid grid, double tolerance, int workers) {
    this(Physics.SPFC, grid, tolerance, workers);
  }

  /** Steps of 0.05, on exactly {@code workers} threads. */
  public Stepping(Physics physics, Grid grid, double tolerance, int workers) {
    // One evaluation a step is an explicit method, which only short steps keep stable.
    double dt = tolerance == SINGLE_EVALUATION ? 1e-7 : 0.05;
    Problem problem =
        physics.problem(grid).tolerance(tolerance).stage(Stage.fixed(1e12 * dt, dt)).build();
    stepper = Stepper.of(problem, workers);
    try (Field field = Field.zeros(grid)) {
      new Noise(0.05, 1).addTo(field);
      stepper.load(field);
    }
    integrator = Integrator.start(problem, stepper);
  }

  /** Takes one step. */
  public void step() {
    integrator.step(Double.POSITIVE_INFINITY);
  }

  /** Steps for about {@code nanos} nanoseconds, and returns the seconds that a step took. */
  public double secondsPerStep(long nanos) {
    long start = System.nanoTime();
    int steps = 0;
    for (; System.nanoTime() - start < nanos; steps++) {
      step();
    }
    return (System.nanoTime() - start) / 1e9 / steps;
  }

  /** The stepper. */
  public Stepper stepper() {
    return stepper;
  }

  @Override
  public void close() {
    stepper.close();
  }
}
