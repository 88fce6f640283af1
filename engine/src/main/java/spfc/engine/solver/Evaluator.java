package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Route;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.Pencil;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Sums;
import spfc.engine.spectral.Symbol;

/**
 * Turns the solver's requests into passes over memory.
 *
 * <p>The pass that ends an evaluation also sends off what will probably be needed next, while each
 * tile is in cache: the next step's guess, or the search direction. A wrong forecast costs a pass,
 * which computes the same bits again, so forecasts never show in a result.
 */
public final class Evaluator {
  private final Collocation collocation;
  private final Operand operand;
  private final Nonlinearity nonlinearity;
  private final MemorySegment iterate;
  private final Sums corrections;
  private final Sums forms;
  private Symbol preconditioner = Symbol.ONE;
  private @Nullable Blend sent;
  private long sentInPass;

  /** For the nonlinearity {@code D*(‖Dφ‖²Dφ)}, with D given by {@code operand}. */
  public Evaluator(Collocation collocation, Operand operand) {
    this.collocation = collocation;
    this.operand = operand;
    nonlinearity = new Nonlinearity(collocation, operand);
    iterate = collocation.allocate(1, collocation.layout().spectrumBytes())[0];
    corrections = new Sums(collocation.layout().pencilTiles(), 2);
    forms = new Sums(collocation.layout().pencilTiles(), 2);
  }

  /** The memory of an evaluator by itself. */
  public static long memoryBytes(Layout layout, Operand operand) {
    return layout.spectrumBytes() + operand.components(layout.grid()) * layout.pointBytes();
  }

  /** A spectrum that anyone may use between solves. */
  public MemorySegment spare() {
    return iterate;
  }

  /** The mean of {@code ¼‖Dφ‖⁴}. */
  public double quarticEnergyDensity(MemorySegment spectrum, double mean) {
    send(Blend.of(spectrum), mean);
    return nonlinearity.energyDensity();
  }

  /** Sets {@code result} to u plus the equation's residual at u, with no preconditioner. */
  public void addResidual(StepEquation equation, Blend u, MemorySegment result) {
    send(u, equation.mean());
    nonlinearity.evaluate(false);
    collocation.overModes(
        operand, Route.ARRIVE, pencil -> correct(pencil, equation, u, Symbol.ONE, result));
  }

  /** One solve: the equation, where its solution goes, and what the caller will ask for next. */
  final class Solve {
    private final StepEquation equation;
    private final Blend guess;
    private final MemorySegment solution;
    private final @Nullable Blend nextGuess;
    private final boolean steepest;
    private final Blend correction;
    private boolean iterating;

    Solve(
        StepEquation equation,
        Blend guess,
        MemorySegment solution,
        @Nullable Blend nextGuess,
        boolean steepest) {
      this.equation = equation;
      this.guess = guess;
      this.solution = solution;
      this.nextGuess = nextGuess;
      this.steepest = steepest;
      correction = Blend.difference(solution, iterate);
    }

    /**
     * Evaluates at the guess. Unless {@code keep} is set, neither the guess nor its gradient is
     * stored, which makes a step of one evaluation two sweeps that write one spectrum.
     */
    Correction evaluateGuess(boolean keep, boolean likelyLast) {
      send(guess, equation.mean());
      nonlinearity.evaluate(keep);
      iterating = keep;
      return finish(guess, likelyLast);
    }

    /** Moves the iterate by {@code alpha·direction} and evaluates there. */
    Correction evaluateAlong(Direction direction, double alpha, boolean likelyLast) {
      nonlinearity.advance(alpha);
      Blend d = direction.value();
      return finish(
          new Blend(1, iterate, alpha * d.a(), d.first(), alpha * d.b(), d.second(), 0, iterate),
          likelyLast);
    }

    /** The last evaluation's z, the residual over the preconditioner. */
    Blend correction() {
      if (!iterating) {
        iterating = true;
        collocation.overModes(
            operand,
            Route.DEPART,
            pencil -> {
              guess.into(pencil, iterate);
              load(pencil, guess, equation.mean());
            });
        nonlinearity.keep();
      }
      return correction;
    }

    /** The preconditioner of the last evaluation, times k². */
    Symbol preconditioner() {
      return preconditioner;
    }

    /** Sends off the direction z, for which {@code ⟨r, z⟩ = ⟨z, P·z⟩}. */
    Direction steepestDirection() {
      if (!isSent(correction())) {
        collocation.overModes(operand, Route.DEPART, pencil -> loadDirection(pencil, correction));
      }
      return new Direction(correction, forms.total(0), forms.total(1));
    }

    /** Stores {@code value} in {@code direction} and sends it off. */
    Direction direction(Blend value, MemorySegment direction, double descent) {
      Blend stored = Blend.of(direction);
      collocation.overModes(
          operand,
          Route.DEPART,
          pencil -> {
            value.into(pencil, direction);
            loadDirection(pencil, stored);
          });
      return new Direction(stored, descent, forms.total(1));
    }

    /** The functional's slope along the direction that was just sent, as a function of α. */
    Cubic slope(Direction direction) {
      Cubic nonlinear = nonlinearity.slope();
      double dt = equation.dt();
      return new Cubic(
          -direction.descent(),
          direction.stiffness() + dt * nonlinear.c1(),
          dt * nonlinear.c2(),
          dt * nonlinear.c3());
    }

    private Correction finish(Blend position, boolean likelyLast) {
      Symbol metric =
          equation.implicit().plus(nonlinearity.meanDerivative().times(equation.dt()).timesK2());
      preconditioner = metric;
      boolean store = iterating;
      Blend u =
          store
              ? new Blend(0, equation.current(), 0, equation.previous(), 1, iterate, 0, iterate)
              : position;
      Blend ahead = likelyLast ? nextGuess : store && steepest ? correction : null;
      collocation.overModes(
          operand,
          ahead == null ? Route.ARRIVE : Route.TURN,
          pencil -> {
            if (store) {
              position.into(pencil, iterate);
            }
            correct(pencil, equation, u, metric, solution);
            if (ahead != null && likelyLast) {
              load(pencil, ahead, equation.mean());
            } else if (ahead != null) {
              loadDirection(pencil, ahead);
            }
          });
      sent = ahead;
      sentInPass = collocation.passes();
      return new Correction(Math.sqrt(corrections.total(0)), Math.sqrt(corrections.total(1)));
    }

    private void loadDirection(Pencil pencil, Blend direction) {
      direction.into(pencil);
      Spectra.forms(pencil, preconditioner, equation.implicit(), forms);
    }
  }

  private void correct(
      Pencil pencil, StepEquation equation, Blend u, Symbol metric, MemorySegment result) {
    MemorySegment potential = equation.potential();
    if (potential != null) {
      ResidualKernel.add(pencil, potential);
    }
    ResidualKernel.correct(pencil, equation, u, metric, result);
    corrections.record(pencil.tile(), pencil.partialSums());
  }

  private void send(Blend field, double mean) {
    if (!isSent(field)) {
      collocation.overModes(operand, Route.DEPART, pencil -> load(pencil, field, mean));
    }
  }

  private boolean isSent(Blend field) {
    return collocation.passes() == sentInPass && field.equals(sent);
  }

  private static void load(Pencil pencil, Blend field, double mean) {
    field.into(pencil);
    pencil.setMean(mean);
  }
}
