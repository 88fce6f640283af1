package spfc.bench.step;

import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.stepper.Integrator;
import spfc.engine.stepper.Stepper;

/** A crystal growing from noise, stepped by hand. */
public final class Stepping implements AutoCloseable {
  /** So loose that the first evaluation of every step is its last. */
  public static final double SINGLE_EVALUATION = 0.9;

  private final Stepper stepper;
  private final Integrator integrator;

  /** Steps of 0.05 at ε = 0.5, on exactly {@code workers} threads. */
  public Stepping(Grid grid, double tolerance, int workers) {
    // One evaluation a step is an explicit method, which only short steps keep stable.
    double dt = tolerance == SINGLE_EVALUATION ? 1e-7 : 0.05;
    Problem problem =
        Problem.of(Model.SPFC, 0.5, grid)
            .tolerance(tolerance)
            .stage(Stage.fixed(1e12 * dt, dt))
            .build();
    stepper = new Stepper(problem, workers);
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

  /** The stepper. */
  public Stepper stepper() {
    return stepper;
  }

  @Override
  public void close() {
    stepper.close();
  }
}
