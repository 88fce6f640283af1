package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import spfc.engine.model.Symbol;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Sums;

/**
 * One solve, as passes over memory.
 *
 * <p>Each evaluation is told the solver's likely next move. It keeps the iterate and its gradient
 * only for a search, and its last pass begins to transform what that move will need while each tile
 * is in cache. A wrong forecast costs passes that compute the same bits, so it never shows in a
 * result.
 */
final class Solve {
  private final Evaluator evaluator;
  private final Nonlinearity nonlinearity;
  private final StepEquation equation;
  private final MemorySegment iterate;
  private final Blend stored;
  private final MemorySegment solution;
  private final @Nullable Blend nextGuess;
  private final boolean steepest;

  /** Where evaluations leave the square of the residual itself, if that is wanted. */
  private @Nullable Sums residuals;

  private Symbol preconditioner = Symbol.ONE;

  /**
   * The current iterate: at first the guess, which is a blend of levels, and after any move the
   * spectrum {@code iterate}.
   */
  private Blend position;

  private boolean gradientKept;

  Solve(
      Evaluator evaluator,
      StepEquation equation,
      Blend guess,
      MemorySegment solution,
      @Nullable Blend nextGuess,
      boolean steepest) {
    this.evaluator = evaluator;
    this.equation = equation;
    this.solution = solution;
    this.nextGuess = nextGuess;
    this.steepest = steepest;
    nonlinearity = evaluator.nonlinearity();
    iterate = evaluator.spare();
    stored = Blend.of(iterate);
    position = guess;
  }

  Correction evaluateGuess(Move likely) {
    return evaluateAfresh(position, likely == Move.SEARCH, likely);
  }

  /** Moves the iterate by the whole correction and evaluates there. */
  Correction evaluateCorrected(Move likely) {
    return evaluateAfresh(Blend.of(solution), true, likely);
  }

  /** Moves the iterate by {@code alpha·direction} and evaluates there. */
  Correction evaluateAlong(Direction direction, double alpha, Move likely) {
    nonlinearity.advance(alpha);
    return finish(stored.plus(alpha, direction.value()), true, likely);
  }

  /** Makes ready for a search, and returns z, the last residual over the preconditioner. */
  Blend correction() {
    if (!gradientKept) {
      Blend u = position;
      evaluator.pass(
          Transform.AFTER,
          u,
          tile -> {
            u.into(tile, iterate);
            Evaluator.load(tile, u, equation.nonlinear().offset());
          });
      nonlinearity.keep();
      gradientKept = true;
    }
    return Blend.difference(solution, iterate);
  }

  /** Makes each later evaluation also sum the square of its residual, before the preconditioner. */
  void measureResiduals(Sums sums) {
    residuals = sums;
  }

  /** Takes up an evaluation that an earlier process made, whose spectra are in place. */
  void resume(Symbol itsPreconditioner, boolean withGradient) {
    preconditioner = itsPreconditioner;
    gradientKept = withGradient;
  }

  /** The preconditioner of the last evaluation, times the mobility. */
  Symbol preconditioner() {
    return preconditioner;
  }

  Symbol mobility() {
    return equation.mobility();
  }

  /** Begins to transform the direction z, for which {@code ⟨r, z⟩ = ⟨z, P·z⟩}. */
  Direction steepestDirection() {
    Blend z = correction();
    if (!evaluator.isBegun(z)) {
      evaluator.pass(Transform.AFTER, z, tile -> loadDirection(tile, z));
    }
    return new Direction(z, evaluator.forms().gatherTotal(0), evaluator.forms().gatherTotal(1));
  }

  /** Stores {@code value} in {@code direction} and begins to transform it. */
  Direction direction(Blend value, MemorySegment direction, double descent) {
    Blend kept = Blend.of(direction);
    evaluator.pass(
        Transform.AFTER,
        kept,
        tile -> {
          value.into(tile, direction);
          loadDirection(tile, kept);
        });
    return new Direction(kept, descent, evaluator.forms().gatherTotal(1));
  }

  /**
   * The functional's slope along the direction whose transform was just begun, as a function of α.
   */
  Cubic slope(Direction direction) {
    Cubic nonlinear = nonlinearity.slope();
    double weight = equation.nonlinear().weight();
    return new Cubic(
        -direction.descent(),
        direction.stiffness() + weight * nonlinear.c1(),
        weight * nonlinear.c2(),
        weight * nonlinear.c3());
  }

  private Correction evaluateAfresh(Blend u, boolean store, Move likely) {
    evaluator.begin(u, equation.nonlinear().offset());
    gradientKept = likely == Move.SEARCH;
    nonlinearity.evaluate(gradientKept);
    return finish(u, store, likely);
  }

  /** The pass over the modes that ends an evaluation at u. */
  private Correction finish(Blend u, boolean store, Move likely) {
    preconditioner = equation.preconditioner(nonlinearity.derivativeBound());
    // The guess is read from its levels even if it is stored, so that a forecast changes no bit.
    Blend read = u.equals(position) ? u : stored;
    position = store ? stored : u;
    var kernel = new ResidualKernel(equation, read, preconditioner);
    var plain = residuals == null ? kernel : new ResidualKernel(equation, read, Symbol.ONE);
    Blend ahead =
        switch (likely) {
          case FINISH -> nextGuess;
          case CORRECT -> Blend.of(solution);
          case SEARCH -> steepest ? Blend.difference(solution, iterate) : null;
        };
    Transform both =
        likely == Move.FINISH ? Transform.BEFORE_AND_AHEAD : Transform.BEFORE_AND_AFTER;
    evaluator.pass(
        ahead == null ? Transform.BEFORE : both,
        ahead,
        tile -> {
          if (store) {
            u.into(tile, iterate);
          }
          kernel.complete(tile);
          if (residuals != null) {
            plain.correct(tile, solution, residuals);
          }
          kernel.correct(tile, solution, evaluator.corrections());
          if (ahead != null && likely == Move.SEARCH) {
            loadDirection(tile, ahead);
          } else if (ahead != null) {
            Evaluator.load(tile, ahead, equation.nonlinear().offset());
          }
        });
    return new Correction(
        Math.sqrt(evaluator.corrections().gatherTotal(0)),
        Math.sqrt(evaluator.corrections().gatherTotal(1)));
  }

  private void loadDirection(ModeTile tile, Blend direction) {
    direction.into(tile);
    Spectra.forms(
        tile, preconditioner, equation.implicit(), equation.mobility(), evaluator.forms());
  }
}
