package spfc.engine.stepper;

import java.io.Serializable;
import spfc.engine.field.Field;
import spfc.engine.model.Equation;
import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.solver.Descent;
import spfc.engine.spectral.Layout;

/**
 * The kind of {@link Evolution} that a problem is to take, steps in time or a relaxation, and the
 * way to start or restore one.
 */
public sealed interface Course extends Serializable permits Course.InTime, Course.ToMinimum {
  /** Through the problem's stages. */
  Course IN_TIME = new InTime();

  /** Begins from a copy of a field, on the ranks that share it. */
  Evolution start(Problem problem, Field initial, int threads);

  /**
   * Goes on from what {@link Evolution#save} noted. The caller then fills the spectra and arrays.
   *
   * @throws Entries.Invalid if an entry is missing or damaged
   */
  Evolution restore(Problem problem, Entries entries, int threads, Ranks ranks);

  /** The memory that the evolution takes on one rank. */
  long memoryBytes(Problem problem, int threads, Part part);

  /** Steps in time, by an {@link Integrator}. */
  record InTime() implements Course {
    @Override
    public Evolution start(Problem problem, Field initial, int threads) {
      Stepper stepper = stepper(problem, threads, initial.share().ranks());
      return stepper
          .space()
          .closingOnFailure(
              () -> {
                stepper.load(initial);
                return Integrator.start(problem, stepper);
              });
    }

    @Override
    public Evolution restore(Problem problem, Entries entries, int threads, Ranks ranks) {
      Stepper stepper = stepper(problem, threads, ranks);
      return stepper.space().closingOnFailure(() -> Integrator.restore(problem, stepper, entries));
    }

    private static Stepper stepper(Problem problem, int threads, Ranks ranks) {
      return Stepper.of(problem, new Layout(problem.grid(), ranks.part()).workers(threads), ranks);
    }

    @Override
    public long memoryBytes(Problem problem, int threads, Part part) {
      // An adaptive stage tests its stability with conjugate directions, whatever its solves use.
      boolean adapts = problem.stages().stream().anyMatch(Stage.Adaptive.class::isInstance);
      Method method = adapts ? Method.NCG : problem.method().orElse(FixedSteps.DEFAULT_METHOD);
      int spectra =
          History.LEVELS + 1 + Descent.spectra(method) + (problem.flow().temperature() > 0 ? 1 : 0);
      return Discretization.memoryBytes(
          Equation.of(problem), new Layout(problem.grid(), part), threads, spectra);
    }
  }

  /**
   * A relaxation, by a {@link Minimizer}. Of the problem it takes only the model and the grid.
   *
   * @param freeAxes how many sides of the box move, counted from x
   * @param uniform whether those all move by one factor
   * @param tolerance the largest residual, relative to {@code rms(φ − mean)}
   * @param bulkDensity NaN if the box is to minimise the energy density. Otherwise it minimises the
   *     excess {@code (energy density − bulkDensity)·volume} over a bulk phase, as a grain boundary
   *     needs: unlike the energy density, that excess cannot be lowered just by taking in more
   *     bulk.
   * @param earlierEvaluations the work that led to the start field, from which the count goes on
   */
  record ToMinimum(
      int freeAxes, boolean uniform, double tolerance, double bulkDensity, long earlierEvaluations)
      implements Course {
    /** A relaxation to a minimum of the energy density. */
    public ToMinimum(int freeAxes, boolean uniform, double tolerance, long earlierEvaluations) {
      this(freeAxes, uniform, tolerance, Double.NaN, earlierEvaluations);
    }

    @Override
    public Evolution start(Problem problem, Field initial, int threads) {
      return Minimizer.start(Equation.of(problem), initial, threads, this);
    }

    @Override
    public Evolution restore(Problem problem, Entries entries, int threads, Ranks ranks) {
      return Minimizer.restore(Equation.of(problem), problem.grid(), entries, threads, ranks, this);
    }

    @Override
    public long memoryBytes(Problem problem, int threads, Part part) {
      return Minimizer.memoryBytes(Equation.of(problem), new Layout(problem.grid(), part), threads);
    }
  }
}
