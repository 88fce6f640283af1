package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import spfc.engine.field.Field;
import spfc.engine.model.Equation;
import spfc.engine.model.Symbol;
import spfc.engine.problem.Problem;
import spfc.engine.rank.Ranks;
import spfc.engine.solver.Descent;
import spfc.engine.solver.Goal;
import spfc.engine.solver.KnownTerm;
import spfc.engine.solver.NonlinearTerm;
import spfc.engine.solver.SolveException;
import spfc.engine.solver.StepEquation;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.FieldTransfer;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Sums;

/**
 * The state of a run, and one step from it. Of the stages it knows only the present one's ramps.
 */
public final class Stepper implements AutoCloseable {
  private final Problem problem;

  private final Discretization space;
  private final Spectra spectra;
  private final Descent descent;
  private final History history;
  private final Forcing forcing;
  private final Sums distances;
  private final Inertia inertia;
  private Ramps ramps;

  /** The formula of the last solve, from which its velocity follows. */
  private Formula formula = Formula.EULER;

  /** A state of zeros in one process, on at most {@code workers} threads. */
  public static Stepper of(Problem problem, int workers) {
    return of(problem, workers, Ranks.ALONE);
  }

  /** This rank's part of a state of zeros. Every rank then makes the same calls. */
  static Stepper of(Problem problem, int workers, Ranks ranks) {
    var space = new Discretization(Equation.of(problem), problem.grid(), workers, ranks);
    return space.closingOnFailure(() -> new Stepper(problem, space));
  }

  private Stepper(Problem problem, Discretization space) {
    this.problem = problem;
    this.space = space;
    ramps = new Ramps(problem, 0);
    spectra = space.spectra;

    Collocation collocation = space.collocation();
    descent = new Descent(collocation, space.evaluator);
    forcing = new Forcing(problem, space);
    inertia = new Inertia(problem.flow(), collocation);
    distances = Sums.overModes(collocation, 1);
    history =
        new History(
            Stream.generate(collocation::newSpectrum)
                .limit(History.LEVELS + 1)
                .toArray(MemorySegment[]::new));
  }

  /** Makes {@code field} the only level. */
  public void load(Field field) {
    history.reset(List.of());
    space.load(field, history.level(0));
  }

  /** Takes up a stage's ramps, at a time within it. */
  void enter(int stage, double time) {
    ramps = new Ramps(problem, stage);
    moveTo(time);
  }

  /** Gives the model the parameters and patterns of a time. */
  void moveTo(double time) {
    space.model = space.model.under(ramps.conditions(time, space.patterns));
    space.patterns.moveTo(time);
  }

  Ramps ramps() {
    return ramps;
  }

  Inertia inertia() {
    return inertia;
  }

  /**
   * The order of {@link #solveImplicit}. BDF3 amplifies weakly damped waves, so inertia takes BDF2.
   */
  int implicitOrder() {
    return inertia.isPresent() ? 2 : 3;
  }

  /** The symbol C of the term that the scheme extrapolates. */
  private Symbol concavity() {
    return switch (problem.scheme()) {
      case ONE -> Symbol.K2.times(2);
      case TWO -> Symbol.constant(model().concavity());
    };
  }

  /** The problem's A, plus as much as the stage's concavity raises {@code C²/16}. */
  private double stabilization() {
    double own = problem.freeEnergy().concavity();
    return problem.stabilization()
        + Math.max(0, model().concavity() * model().concavity() - own * own) / 16;
  }

  /** What drives the field from outside. */
  public Forcing forcing() {
    return forcing;
  }

  /** The model on its grid. */
  public Discretization space() {
    return space;
  }

  /** The time levels, less the mean that was loaded. */
  public History history() {
    return history;
  }

  /** The solver. */
  public Descent descent() {
    return descent;
  }

  /**
   * Adds the level {@code φ⁻¹ = φ⁰ + dt·m·μ⁰} behind the only one.
   *
   * @throws SolveException if that differs from φ⁰ by more than the field's own size
   */
  void addGhost(double time, double dt) {
    MemorySegment field = history.level(0);
    history.reset(List.of(dt));
    Equation model = model();
    double span = inertia.span(Formula.EULER, dt);
    // The residual of dt·m·μ = 0 is the change with the opposite sign.
    var force =
        new StepEquation(
            model.kernel().times(span).times(model.mobility()),
            NonlinearTerm.of(model, space.mean()).times(span, model.mobility()),
            List.of(),
            forcing.terms(time, span));
    space.evaluator.addResidual(force, Blend.of(field), Symbol.constant(-1), history.level(1));
    double change = spectra.rms(Blend.difference(history.level(1), field));
    double size = StrictMath.hypot(spectra.rms(Blend.of(field)), space.mean());
    if (!(change <= size)) {
      throw new SolveException(
          String.format(
              Locale.ROOT,
              "the field is too rough for start = \"ghost\", which would change it by %.2g times its size; use start = \"euler\"",
              change / size));
    }
  }

  /**
   * Solves for the level at {@code end}, which is dt after the newest, without accepting it.
   *
   * @param euler whether to use the first-order formula; BDF2 on one level takes {@code φ⁻¹ = φ⁰}
   * @param degree the degree of the extrapolation which is the first guess
   * @param repeats whether the next call will probably be for the same step again
   */
  void solve(double end, double dt, boolean euler, int degree, Goal goal, boolean repeats) {
    List<KnownTerm> sources = prepare(end, dt, euler);
    descent.solve(
        formula.equation(
            model(), concavity(), inertia.span(formula, dt), history, space.mean(), sources),
        history.polynomial(degree, dt),
        history.next(),
        repeats ? history.after(dt).polynomial(degree, dt) : null,
        goal);
  }

  /** Solves the fully implicit formula, of full order once so many levels are known. */
  void solveImplicit(double end, double dt, Goal goal) {
    List<KnownTerm> sources = prepare(end, dt, history.depth() == 1);
    descent.solve(
        Formula.implicit(
            model(),
            implicitOrder(),
            dt,
            inertia.span(formula, dt),
            history,
            space.mean(),
            sources),
        history.polynomial(History.LEVELS - 1, dt),
        history.next(),
        null,
        goal);
  }

  /** Sets the time and the formula of a step, and returns its sources. */
  private List<KnownTerm> prepare(double end, double dt, boolean euler) {
    moveTo(end);
    formula = euler ? Formula.EULER : Formula.bdf2(dt / history.lastInterval(dt), stabilization());
    List<KnownTerm> sources = forcing.terms(end, inertia.span(formula, dt));
    inertia.addTerms(formula, dt, sources);
    return sources;
  }

  /** Makes the level just solved for the newest. */
  void accept(double dt) {
    inertia.advance(formula, dt, history);
    history.push(dt);
  }

  /**
   * Whether every faint disturbance of the level just solved for grows more slowly than {@code
   * rate}.
   */
  boolean growsSlowerThan(double rate, Energy energy) {
    Equation model = model();
    // Growth is slower than the rate exactly when a backward Euler step of the length 1/rate has a
    // convex functional.
    var equation =
        new StepEquation(
            Symbol.constant(model.forceFor(rate)).plus(model.kernel().times(model.mobility())),
            NonlinearTerm.of(model, space.mean())
                .withConcavity(model.concavity())
                .times(1, model.mobility()));
    return descent.isConvex(
        equation,
        energy.stiffness(),
        history.next(),
        1.2 * Collections.max(model.energy().waveNumbers()));
  }

  /** The rms of the change from the newest level to the one just solved for. */
  double change() {
    return spectra.rms(Blend.difference(history.next(), history.level(0)));
  }

  /** The model at the time that was last set. */
  Equation model() {
    return space.model;
  }

  /** The rms distance of the level just solved for from the extrapolation of the given degree. */
  double predictionError(int degree, double dt) {
    return spectra.rms(history.polynomial(degree, dt).plus(-1, Blend.of(history.next())));
  }

  /**
   * How far the stabiliser held back the step just solved for. It turns {@code ∂φ/∂t} into {@code
   * (1 + A·dt²·m²)·∂φ/∂t}; this is the part of the extra term that lies along the motion δ.
   */
  double stabilizerLag(double dt) {
    Blend change = Blend.difference(history.next(), history.level(0));
    double[] forms =
        spectra.forms(change, Symbol.ONE, model().mobility().times(model().mobility()), Symbol.ONE);
    double distance = Math.sqrt(forms[0]);
    double curvature = forms[1];
    double span = inertia.span(formula, dt);
    return distance == 0 ? 0 : stabilization() * span * span * curvature / distance;
  }

  /** The energy of the level just solved for. Its pass also leaves {@link #lastPredictionError}. */
  Energy energyOfNext(int degree, double dt) {
    Blend error = history.polynomial(degree, dt).plus(-1, Blend.of(history.next()));
    return space.energy(
        history.next(),
        tile -> {
          error.into(tile);
          Spectra.forms(tile, Symbol.ONE, Symbol.ZERO, Symbol.ONE, distances);
        });
  }

  /**
   * The rms distance of the level just solved for from the extrapolation, as the last {@link
   * #energyOfNext} measured it.
   */
  double lastPredictionError() {
    return Math.sqrt(distances.gatherTotal(0));
  }

  /** What the modified energy adds to the energy: {@code ⟨δ, (β/(4·dt·m) + C/2)·δ⟩}. */
  double changeEnergy() {
    Symbol timesMobility =
        Symbol.constant(problem.flow().damping() / (4 * history.lastInterval(1)))
            .plus(concavity().times(0.5).times(model().mobility()));
    Blend change = Blend.difference(history.level(0), history.level(1));
    return space.collocation().grid().volume()
        * spectra.forms(change, timesMobility, Symbol.ZERO, model().mobility())[0];
  }

  /** The level at the time {@code back} before the newest, by quadratic interpolation. */
  Blend levelBefore(double back) {
    return back == 0 ? Blend.of(history.level(0)) : history.polynomial(2, -back);
  }

  /** Writes the field of the newest level. */
  public void copyField(Field target) {
    FieldTransfer.check(target, space.collocation().grid());
    space.copy(levelBefore(0), target);
  }

  @Override
  public void close() {
    space.close();
  }

  /**
   * Whether steps of dt change the newest level by less than a float's last bit, although the force
   * on it is well above round-off and would move it visibly in the time that is left. It takes an
   * evaluation.
   */
  boolean isFrozenByRoundOff(double dt, double timeLeft, Energy energy) {
    Equation model = model();
    if (ramps.isNoisy() || inertia.isPresent()) {
      return false;
    }
    Symbol mobility = model.mobility();
    double well = Collections.min(model.energy().waveNumbers());
    double concavity = model.concavity();
    Symbol stiffness =
        energy.stiffness().times(model.energy().quartic()).plus(Symbol.constant(concavity));
    // One correction of a long implicit step measures the force without amplifying the shortest
    // waves.
    double rate = mobility.at(well) * stiffness.at(well);
    var force =
        new StepEquation(
            model.kernel().times(mobility),
            NonlinearTerm.of(model, space.mean()).times(1, mobility),
            List.of(),
            space.patterns.terms(mobility.times(-1)));
    Blend field = Blend.of(history.level(0));
    space.evaluator.addResidual(
        force,
        field,
        model.kernel().plus(stiffness).times(mobility).plus(Symbol.constant(rate)),
        history.next());
    double move = change() / spectra.rms(field);
    double speed = 2 * rate * move / model.flow().damping();
    return move > 2e-6 && speed * dt < 1e-7 && speed * timeLeft > 1e-3;
  }
}
