package spfc.engine.solver;

import static spfc.fft.simd.Simd.byPrecision;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import spfc.engine.model.Symbol;
import spfc.engine.problem.Method;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Spectra;

/** Solves a step's equation by preconditioned descent with an exact line search. */
public final class Descent {
  /** A correction this small, relative to the field, changes nothing but its last bits. */
  private static final double ROUND_OFF = byPrecision(0x1p-52, 0x1p-23);

  /** A correction of floats this small is near the size below which its modes count as 0. */
  private static final double NEGLIGIBLE = byPrecision(0, 1e-14);

  /** Below this, a correction that has stopped shrinking is the transforms' round-off. */
  private static final double STALL_LEVEL = byPrecision(1e-12, 1e-5);

  private static final int STALL_EVALUATIONS = 8;

  /**
   * A correction below this share of the field is small enough for the problem to be linear. The
   * solver then skips the line search, as long as each correction is {@link #FAST_CONTRACTION}
   * times smaller than the last. The exact step is then close to the whole correction, and a search
   * would double the cost of an evaluation without saving one.
   */
  private static final double LINEAR_LEVEL = 1e-5;

  private static final double FAST_CONTRACTION = 5;

  private final Collocation collocation;
  private final Evaluator evaluator;
  private final Spectra spectra;
  private @Nullable ConjugateDirections conjugate;
  private DoubleConsumer listener = _ -> {};
  private long evaluations;
  private List<Move> lastMoves = List.of();
  private double size;
  private double correction;

  /** A solver that makes its passes with {@code evaluator}. */
  public Descent(Collocation collocation, Evaluator evaluator) {
    this.collocation = collocation;
    this.evaluator = evaluator;
    spectra = new Spectra(collocation);
  }

  /** The spectra that a method takes beyond the evaluator's. */
  public static int spectra(Method method) {
    return method == Method.NCG ? ConjugateDirections.SPECTRA : 0;
  }

  /** Tells {@code listener} each evaluation's correction, relative to the field. */
  public void listen(DoubleConsumer listener) {
    this.listener = listener;
  }

  /** The evaluations of all solves so far, failed ones included. */
  public long evaluations() {
    return evaluations;
  }

  /** {@code rms(φᵏ − mean)} in the last solve. */
  public double size() {
    return size;
  }

  /** How far the last solution is from the last field whose flux was formed, as an rms. */
  public double correction() {
    return correction;
  }

  /**
   * Writes the solution to {@code solution}.
   *
   * @param guess a blend of the newest four levels
   * @param nextGuess the likely guess of the next solve, which may involve {@code solution}
   * @throws SolveException if the goal is not reached or the state is not finite
   */
  public void solve(
      StepEquation equation,
      Blend guess,
      MemorySegment solution,
      @Nullable Blend nextGuess,
      Goal goal) {
    boolean steepest = goal.method() == Method.PSD;
    var solve = new Solve(evaluator, equation, guess, solution, nextGuess, steepest);
    Correction z = count(solve.evaluateGuess(forecast(0)));
    boolean forced = equation.isForced() || !evaluator.nonlinearity().isUniform();
    if (size == 0 && !forced) {
      // A constant field is steady. Round-off in G would be enough to seed an instability.
      spectra.assign(solution, Blend.of(equation.levels().getFirst().spectrum()));
      return;
    }
    // A force can move a field by more than its own size.
    double extent = forced ? Math.max(size, z.rms()) : size;
    double scale = StrictMath.hypot(extent, equation.nonlinear().offset());
    double enough =
        Math.max(
            Math.max(goal.tolerance() * extent, goal.reduction() * z.rms()),
            Math.max(ROUND_OFF * scale, NEGLIGIBLE));
    double least = z.rms();
    List<Move> moves = new ArrayList<>();
    boolean fast = steepest;
    for (int stalled = 0; z.rms() > enough && stalled < STALL_EVALUATIONS; ) {
      if (moves.size() + 1 >= goal.maxEvaluations()) {
        throw notConverged(z, goal);
      }
      Move likely = forecast(moves.size() + 1);
      if (fast && z.rms() <= LINEAR_LEVEL * size) {
        z = count(solve.evaluateCorrected(likely));
        moves.add(Move.CORRECT);
      } else {
        Direction d =
            steepest ? solve.steepestDirection() : conjugate().next(solve, moves.isEmpty());
        if (d.descent() == 0) {
          break;
        }
        z = count(solve.evaluateAlong(d, solve.slope(d).root(), likely));
        moves.add(Move.SEARCH);
      }
      fast &= FAST_CONTRACTION * z.rms() <= least;
      stalled = z.rms() >= least && z.rms() <= STALL_LEVEL * scale ? stalled + 1 : 0;
      least = Math.min(least, z.rms());
    }
    lastMoves = moves;
  }

  /**
   * Whether the functional of {@code equation}, which has nothing on its right, is convex at {@code
   * field}.
   *
   * @param derivative a symbol that stands for G's derivative in the preconditioner
   * @param cutoff the largest wave number in the random start of the test
   */
  public boolean isConvex(
      StepEquation equation, Symbol derivative, MemorySegment field, double cutoff) {
    var test = new Convexity(collocation, evaluator, conjugate());
    boolean convex = test.holds(equation, equation.preconditioner(derivative), field, cutoff);
    evaluations += test.iterations();
    return convex;
  }

  /**
   * The likely move after an evaluation, on the assumption that this solve goes as the last one
   * did.
   */
  private Move forecast(int evaluation) {
    if (evaluation < lastMoves.size()) {
      return lastMoves.get(evaluation);
    }
    return evaluation <= lastMoves.size() + 1 ? Move.FINISH : Move.SEARCH;
  }

  private static SolveException notConverged(Correction z, Goal goal) {
    return new SolveException(
        String.format(
            Locale.ROOT,
            "the solver did not converge in %d evaluations (correction %.1e, tolerance %.1e); try a smaller dt",
            goal.maxEvaluations(),
            z.rms() / z.size(),
            goal.tolerance()));
  }

  private Correction count(Correction z) {
    evaluations++;
    size = z.size();
    correction = z.rms();
    if (!Double.isFinite(z.rms() + size)) {
      throw new SolveException("the state is no longer finite");
    }
    listener.accept(z.rms() / size);
    return z;
  }

  private ConjugateDirections conjugate() {
    if (conjugate == null) {
      conjugate = new ConjugateDirections(collocation);
    }
    return conjugate;
  }
}
