package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Symbol;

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
  private final MemorySegment solution;
  private final @Nullable Blend nextGuess;
  private final boolean steepest;
  private Symbol preconditioner = Symbol.ONE;

  /** The iterate, which is in its own spectrum once anything has moved it. */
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
    Blend d = direction.value();
    return finish(
        new Blend(1, iterate, alpha * d.a(), d.first(), alpha * d.b(), d.second(), 0, iterate),
        true,
        likely);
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
            Evaluator.load(tile, u, equation.mean());
          });
      nonlinearity.keep();
      gradientKept = true;
    }
    return Blend.difference(solution, iterate);
  }

  /**
   * The rms of the last evaluation's residual over the mobility. It takes a pass without
   * transforms.
   */
  double residual() {
    Blend z = correction();
    evaluator.pass(
        Transform.NONE,
        null,
        tile -> {
          z.into(tile);
          Spectra.multiply(tile, preconditioner, equation.mobility());
          Spectra.forms(tile, Symbol.ONE, Symbol.ZERO, Symbol.ONE, evaluator.forms());
        });
    return Math.sqrt(evaluator.forms().total(0));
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
    return new Direction(z, evaluator.forms().total(0), evaluator.forms().total(1));
  }

  /** Stores {@code value} in {@code direction} and begins to transform it. */
  Direction direction(Blend value, MemorySegment direction, double descent) {
    Blend stored = Blend.of(direction);
    evaluator.pass(
        Transform.AFTER,
        stored,
        tile -> {
          value.into(tile, direction);
          loadDirection(tile, stored);
        });
    return new Direction(stored, descent, evaluator.forms().total(1));
  }

  /**
   * The functional's slope along the direction whose transform was just begun, as a function of α.
   */
  Cubic slope(Direction direction) {
    Cubic nonlinear = nonlinearity.slope();
    double weight = equation.weight();
    return new Cubic(
        -direction.descent(),
        direction.stiffness() + weight * nonlinear.c1(),
        weight * nonlinear.c2(),
        weight * nonlinear.c3());
  }

  private Correction evaluateAfresh(Blend u, boolean store, Move likely) {
    evaluator.begin(u, equation.mean());
    gradientKept = likely == Move.SEARCH;
    nonlinearity.evaluate(gradientKept);
    return finish(u, store, likely);
  }

  /** The pass over the modes that ends an evaluation at u. */
  private Correction finish(Blend u, boolean store, Move likely) {
    preconditioner = equation.preconditioner(nonlinearity.derivativeBound());
    position =
        store
            ? new Blend(
                0, equation.current(), 0, equation.previous(), 0, equation.third(), 1, iterate)
            : u;
    Blend ahead =
        switch (likely) {
          case FINISH -> nextGuess;
          case CORRECT -> Blend.of(solution);
          case SEARCH -> steepest ? Blend.difference(solution, iterate) : null;
        };
    evaluator.pass(
        ahead == null ? Transform.BEFORE : Transform.BEFORE_AND_AFTER,
        ahead,
        tile -> {
          if (store) {
            u.into(tile, iterate);
          }
          evaluator.correct(tile, equation, position, preconditioner, solution);
          if (ahead != null && likely == Move.SEARCH) {
            loadDirection(tile, ahead);
          } else if (ahead != null) {
            Evaluator.load(tile, ahead, equation.mean());
          }
        });
    return evaluator.lastCorrection();
  }

  private void loadDirection(ModeTile tile, Blend direction) {
    direction.into(tile);
    Spectra.forms(
        tile, preconditioner, equation.implicit(), equation.mobility(), evaluator.forms());
  }
}
