package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import spfc.engine.field.Field;
import spfc.engine.model.Equation;
import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.rank.Share;
import spfc.engine.solver.Background;
import spfc.engine.solver.Descent;
import spfc.engine.solver.Evaluator;
import spfc.engine.solver.Goal;
import spfc.engine.solver.SolveException;
import spfc.engine.solver.StepEquation;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.FieldTransfer;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Sums;
import spfc.engine.spectral.Symbol;
import spfc.fft.team.Team;

/** The state of a run, and one step from it. It knows no stages, schedules or files. */
public final class Stepper implements AutoCloseable {
  private final Problem problem;
  private final Equation model;

  /** The symbol C of the term that the scheme extrapolates. */
  private final Symbol concavity;

  private final Collocation collocation;
  private final Spectra spectra;
  private final FieldTransfer transfer;
  private final Share share;
  private final Evaluator evaluator;
  private final Descent descent;
  private final History history;
  private final EnergyMeter meter;
  private final Forcing forcing;
  private final Sums distances;
  private double mean;

  /** A state of zeros, on at most {@code workers} threads. */
  public Stepper(Problem problem, int workers) {
    this(problem, workers, Ranks.ALONE);
  }

  /** This rank's part of such a state. Every rank then makes the same calls. */
  public Stepper(Problem problem, int workers, Ranks ranks) {

    this.problem = problem;
    model = Equation.of(problem);
    concavity =
        switch (problem.scheme()) {
          case ONE -> Symbol.K2.times(2);
          case TWO -> Symbol.constant(model.energy().concavity());
        };
    collocation = new Collocation(problem.grid(), model.operand(), Team.of(workers), ranks);
    try {
      if (model.needsTable()) {
        ranks.agreeOn(() -> collocation.tabulate(model::tableEntry));
      }
      spectra = new Spectra(collocation);
      transfer = new FieldTransfer(collocation);
      share = FieldTransfer.share(problem.grid(), ranks);
      evaluator = new Evaluator(collocation, model.operand());
      descent = new Descent(collocation, evaluator);
      meter = new EnergyMeter(model, collocation, evaluator);
      forcing = new Forcing(model, collocation);
      distances = Sums.overModes(collocation, 1);
      history =
          new History(
              Stream.generate(collocation::newSpectrum)
                  .limit(History.LEVELS + 1)
                  .toArray(MemorySegment[]::new));
    } catch (RuntimeException | Error failure) {
      collocation.close();
      throw failure;
    }
  }

  /** The memory of a stepper whose solver uses {@code method}. */
  static long memoryBytes(Problem problem, Method method, int threads, Part part) {
    var layout = new Layout(problem.grid(), part);
    Equation model = Equation.of(problem);
    Operand operand = model.operand();
    return (model.needsTable() ? layout.spectrumBytes() / 2 : 0)
        + (problem.flow().temperature() > 0 ? layout.spectrumBytes() : 0)
        + Collocation.memoryBytes(layout, operand, layout.workers(threads))
        + Evaluator.memoryBytes(layout, operand)
        + Descent.memoryBytes(layout, method)
        + (History.LEVELS + 1) * layout.spectrumBytes();
  }

  /** Makes {@code field} the only level. */
  public void load(Field field) {
    history.reset(List.of());
    mean = transfer.forward(field, history.level(0));
  }

  /** What drives the field from outside. */
  public Forcing forcing() {
    return forcing;
  }

  /** The passes and buffers. */
  public Collocation collocation() {
    return collocation;
  }

  /** The time levels, less {@link #mean}. */
  public History history() {
    return history;
  }

  /** The solver. */
  public Descent descent() {
    return descent;
  }

  /**
   * The mean of the field that was loaded. If it has moved since, the levels hold the difference.
   */
  public double mean() {
    return mean;
  }

  /** The mean of the newest level. */
  public double mass() {
    return mean + collocation.mean(history.level(0));
  }

  /** Sets {@link #mean}. */
  public void setMean(double mean) {
    this.mean = mean;
  }

  /**
   * Adds the level {@code φ⁻¹ = φ⁰ + dt·m·μ⁰} behind the only one.
   *
   * @throws SolveException if that differs from φ⁰ by more than the field's own size
   */
  void addGhost(double time, double dt) {
    MemorySegment field = history.level(0);
    history.reset(List.of(dt));
    // An equation of step −dt with nothing on its right has the residual dt·m·μ.
    var backward =
        new StepEquation(
            model.kernel().times(-dt).times(model.mobility()),
            -dt * model.energy().quartic(),
            model.mobility(),
            Symbol.ZERO,
            field,
            Symbol.ZERO,
            field,
            0,
            field,
            0,
            forcing.at(time, mean));
    evaluator.addResidual(backward, Blend.of(field), Symbol.ONE, history.level(1));
    double change = spectra.rms(Blend.difference(history.level(1), field));
    double size = StrictMath.hypot(spectra.rms(Blend.of(field)), mean);
    if (!(change <= size)) {
      throw new SolveException(
          String.format(
              Locale.ROOT,
              "the field is too rough for start = \"ghost\", which would change it by %.2g times its size; use start = \"euler\"",
              change / size));
    }
  }

  /**
   * Solves for the level {@code dt} after {@code time}, without accepting it.
   *
   * @param euler whether to use the first-order formula; BDF2 on one level takes {@code φ⁻¹ = φ⁰}
   * @param degree that of the extrapolation which is the first guess
   * @param repeats whether the next call will probably be for the same step again
   */
  void solve(double time, double dt, boolean euler, int degree, Goal goal, boolean repeats) {
    Formula formula =
        euler
            ? Formula.EULER
            : Formula.bdf2(dt / history.lastInterval(dt), problem.stabilization());
    descent.solve(
        formula.equation(model, concavity, dt, history, forcing.at(time + dt, mean)),
        history.polynomial(degree, dt),
        history.next(),
        repeats ? history.after(dt).polynomial(degree, dt) : null,
        goal);
  }

  /** Solves the fully implicit formula, of third order once three levels are known. */
  void solveImplicit(double time, double dt, Goal goal) {
    descent.solve(
        Formula.implicit(model, dt, history, forcing.at(time + dt, mean)),
        history.polynomial(History.LEVELS - 1, dt),
        history.next(),
        null,
        goal);
  }

  /**
   * Whether every faint disturbance of the level just solved for grows more slowly than {@code
   * rate}.
   */
  boolean growsSlowerThan(double rate, Energy energy) {
    // That is so just if a backward Euler step of the length 1/rate has a convex functional.
    MemorySegment level = history.next();
    double v = model.energy().quartic();
    var equation =
        new StepEquation(
            Symbol.constant(rate).plus(model.kernel().times(model.mobility())),
            v,
            model.mobility(),
            Symbol.ZERO,
            level,
            Symbol.ZERO,
            level,
            0,
            level,
            model.energy().concavity() / v,
            new Background(mean - model.shift(), 0, null));
    return descent.isConvex(
        equation,
        energy.stiffness().times(1 / v),
        level,
        1.2 * Collections.max(model.energy().waveNumbers()));
  }

  /** The rms of the change from the newest level to the one just solved for. */
  double change() {
    return spectra.rms(Blend.difference(history.next(), history.level(0)));
  }

  /** The model. */
  Equation model() {
    return model;
  }

  /** The rms distance of the level just solved for from the extrapolation of the given degree. */
  double predictionError(int degree, double dt) {
    return spectra.distance(history.next(), history.polynomial(degree, dt), evaluator.spare());
  }

  /**
   * How far the stabiliser held back the step just solved for. It turns {@code ∂φ/∂t} into {@code
   * (1 + A·dt²·m²)·∂φ/∂t}; this is the part of the extra term that lies along the motion δ.
   */
  double stabilizerLag(double dt) {
    Blend change = Blend.difference(history.next(), history.level(0));
    double[] forms =
        spectra.forms(change, Symbol.ONE, model.mobility().times(model.mobility()), Symbol.ONE);
    double distance = Math.sqrt(forms[0]);
    double curvature = forms[1];
    return distance == 0 ? 0 : problem.stabilization() * dt * dt * curvature / distance;
  }

  Energy energy(MemorySegment level) {
    return meter.measure(level, mean, _ -> {});
  }

  /** The same for the level just solved for. Its pass also leaves {@link #lastPredictionError}. */
  Energy energyOfNext(int degree, double dt) {
    Blend predicted = history.polynomial(degree, dt);
    return meter.measure(
        history.next(),
        mean,
        tile ->
            Spectra.squaredDistance(tile, history.next(), predicted, evaluator.spare(), distances));
  }

  /** As {@link #predictionError}, for the degree that {@link #energyOfNext} was given. */
  double lastPredictionError() {
    return Math.sqrt(distances.total(0));
  }

  /** The stress and the chemical potential of the newest level, whose energy is known. */
  public Thermodynamics thermodynamics(double energy) {
    return new StressMeter(model, collocation).measure(history.level(0), mean, energy);
  }

  /** What the modified energy adds to the energy: {@code ⟨δ, (1/(4·dt·m) + C/2)·δ⟩}. */
  double changeEnergy() {
    Symbol timesMobility =
        Symbol.constant(1 / (4 * history.lastInterval(1)))
            .plus(concavity.times(0.5).times(model.mobility()));
    Blend change = Blend.difference(history.level(0), history.level(1));
    return problem.grid().volume()
        * spectra.forms(change, timesMobility, Symbol.ZERO, model.mobility())[0];
  }

  /** Writes the field {@code back} before the newest level, by quadratic interpolation. */
  public void copyField(double back, Field target) {
    Blend spectrum = back == 0 ? Blend.of(history.level(0)) : history.polynomial(2, -back);
    transfer.inverse(spectrum::into, mean, target);
  }

  /** A field in memory that the next step overwrites. */
  public Field spareField() {
    return Field.over(problem.grid(), share, evaluator.sparePoints());
  }

  @Override
  public void close() {
    collocation.close();
  }
}
