package spfc.engine.solver;

import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;

/**
 * Conjugate gradients that the caller takes one search at a time, for a functional with no goal of
 * its own. The iterate is the evaluator's {@linkplain Evaluator#spare spare} spectrum, and between
 * searches anyone may read it and use the passes.
 */
public final class ConjugateDescent {
  /** The spectra that this takes. */
  public static final int SPECTRA = ConjugateDirections.SPECTRA + 1;

  private final ConjugateDirections directions;
  private final Solve solve;
  private Correction last;
  private double residual;
  private boolean first = true;

  /** Makes the first evaluation. All the levels of the equation must be the iterate. */
  public ConjugateDescent(Collocation collocation, Evaluator evaluator, StepEquation equation) {
    directions = new ConjugateDirections(collocation);
    solve =
        new Solve(
            evaluator,
            equation,
            Blend.of(evaluator.spare()),
            collocation.newSpectrum(),
            null,
            false);
    last = solve.evaluateGuess(Move.SEARCH);
    residual = solve.residual();
  }

  /**
   * Goes to the nearest minimum along the next direction, and evaluates there.
   *
   * @return about how far the functional fell
   * @throws SolveException if the state is not finite
   */
  public double search() {
    Direction direction = directions.next(solve, first);
    first = false;
    double alpha = 0;
    if (direction.descent() != 0) {
      alpha = solve.slope(direction).root();
      last = solve.evaluateAlong(direction, alpha, Move.SEARCH);
      residual = solve.residual();
    }
    if (!Double.isFinite(last.rms() + last.size())) {
      throw new SolveException("the state is no longer finite");
    }
    return alpha * direction.descent() / 2;
  }

  /** The root mean square of the residual over the mobility. */
  public double residual() {
    return residual;
  }

  /** That of the iterate. */
  public double size() {
    return last.size();
  }
}
