package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spfc.engine.model.Symbol;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Sums;

/**
 * Conjugate gradients for an equation with no earlier levels, which the caller advances one line
 * search at a time. The iterate is the evaluator's {@linkplain Evaluator#spare spare} spectrum.
 * Between searches, other code may read it and make passes of its own.
 */
public final class ConjugateDescent {
  /** The number of spectra that the descent allocates beside the iterate. */
  public static final int SPECTRA = ConjugateDirections.SPECTRA + 1;

  /** The length of {@link #memory}. */
  public static final int MEMORY = 9;

  private final ConjugateDirections directions;
  private final List<MemorySegment> spectra;
  private final Solve solve;
  private final Sums residuals;
  private double residual;
  private double size;

  /** Allocates the spectra. {@link #restart} or {@link #resume} must follow. */
  public ConjugateDescent(Collocation collocation, Evaluator evaluator, StepEquation equation) {
    directions = new ConjugateDirections(collocation);
    MemorySegment corrected = collocation.newSpectrum();
    spectra =
        List.of(evaluator.spare(), corrected, directions.lastCorrection, directions.direction);
    solve = new Solve(evaluator, equation, Blend.of(evaluator.spare()), corrected, null, false);
    residuals = Sums.overModes(collocation, 1);
    solve.measureResiduals(residuals);
  }

  /** Evaluates at the iterate, and forgets the earlier directions. */
  public void restart() {
    directions.lastDescent = 0;
    note(solve.evaluateGuess(Move.SEARCH));
  }

  /**
   * Goes to the nearest minimum along the next direction, and evaluates there.
   *
   * @return about how far the functional fell
   * @throws SolveException if the state is not finite
   */
  public double search() {
    Direction direction = directions.next(solve, directions.lastDescent == 0);
    double alpha = 0;
    if (direction.descent() != 0) {
      alpha = solve.slope(direction).root();
      note(solve.evaluateAlong(direction, alpha, Move.SEARCH));
    }
    if (!Double.isFinite(residual + size)) {
      throw new SolveException("the state is no longer finite");
    }
    return alpha * direction.descent() / 2;
  }

  private void note(Correction correction) {
    residual = Math.sqrt(residuals.gatherTotal(0));
    size = correction.size();
  }

  /** The root mean square of the equation's residual. */
  public double residual() {
    return residual;
  }

  /** The root mean square of the iterate. */
  public double size() {
    return size;
  }

  /** The iterate, and the other spectra that the next search reads. */
  public List<MemorySegment> spectra() {
    return spectra;
  }

  /** The numbers that the next search needs. */
  public double[] memory() {
    Symbol p = solve.preconditioner();
    return new double[] {
      residual, size, directions.lastDescent, p.c0(), p.c1(), p.c2(), p.c3(), p.t0(), p.t1()
    };
  }

  /**
   * Goes on from a saved {@link #memory}, with the spectra that were saved with it.
   *
   * @param withPoints whether the nonlinearity's arrays are restored too. Searches update those
   *     arrays instead of transforming afresh, so the bits repeat only if they are.
   */
  public void resume(double[] memory, boolean withPoints) {
    residual = memory[0];
    size = memory[1];
    directions.lastDescent = memory[2];
    solve.resume(
        new Symbol(memory[3], memory[4], memory[5], memory[6], memory[7], memory[8]), withPoints);
  }
}
