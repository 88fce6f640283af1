package spfc.engine.stepper;

import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.solver.Descent;
import spfc.engine.spectral.Layout;

/** The {@link Arithmetic} of this class's precision. */
final class Evolutions implements Arithmetic {
  @Override
  public Evolution start(Problem problem, Course course, Field initial, int threads) {
    if (course instanceof Course.ToMinimum goal) {
      return relax(Equation.of(problem), goal, initial, threads);
    }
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
  public Relaxing relax(Equation model, Course.ToMinimum goal, Field initial, int threads) {
    return Minimizer.start(model, initial, threads, goal);
  }

  @Override
  public Evolution restore(
      Problem problem, Course course, Entries entries, int threads, Ranks ranks) {
    if (course instanceof Course.ToMinimum goal) {
      return Minimizer.restore(Equation.of(problem), problem.grid(), entries, threads, ranks, goal);
    }
    Stepper stepper = stepper(problem, threads, ranks);
    return stepper.space().closingOnFailure(() -> Integrator.restore(problem, stepper, entries));
  }

  private static Stepper stepper(Problem problem, int threads, Ranks ranks) {
    return Stepper.of(problem, new Layout(problem.grid(), ranks.part()).workers(threads), ranks);
  }

  @Override
  public long memoryBytes(Problem problem, Course course, int threads, Part part) {
    var layout = new Layout(problem.grid(), part);
    if (course instanceof Course.ToMinimum) {
      return Minimizer.memoryBytes(Equation.of(problem), layout, threads);
    }
    // An adaptive stage tests its stability with conjugate directions, whatever its solves use.
    boolean adapts = problem.stages().stream().anyMatch(Stage.Adaptive.class::isInstance);
    Method method = adapts ? Method.NCG : problem.method().orElse(FixedSteps.DEFAULT_METHOD);
    int spectra =
        History.LEVELS
            + 1
            + Descent.spectra(method)
            + Inertia.spectra(problem.flow())
            + (problem.isNoisy() ? 1 : 0);
    return Discretization.memoryBytes(Equation.of(problem), layout, threads, spectra);
  }

  @Override
  public int mostRanks(Grid grid) {
    return new Layout(grid).mostRanks();
  }
}
