package spfc.engine.stepper;

import spfc.engine.model.Equation;
import spfc.engine.solver.Background;
import spfc.engine.solver.StepEquation;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Symbol;

/**
 * A convex-splitting formula for {@code δ = φ − φᵏ}:
 *
 * <pre>
 * (lead·δ − lag·(φᵏ − φᵏ⁻¹))/dt = −m·(μ(φ) + C·(φ − φ*) + A·dt·m·δ),   φ* = φᵏ + ratio·(φᵏ − φᵏ⁻¹)
 * </pre>
 *
 * @param stabilization A
 */
record Formula(double lead, double lag, double ratio, double stabilization) {
  /** The first-order formula, which needs no earlier level. */
  static final Formula EULER = new Formula(1, 0, 0, 0);

  /** BDF2 for a step {@code ratio} times as long as the one before. */
  static Formula bdf2(double ratio, double stabilization) {
    return new Formula(
        (1 + 2 * ratio) / (1 + ratio), ratio * ratio / (1 + ratio), ratio, stabilization);
  }

  /** The formula times dt, sorted by level, for the symbol C of the term that it extrapolates. */
  StepEquation equation(
      Equation model, Symbol concavity, double dt, History history, Background background) {
    Symbol mobility = model.mobility();
    Symbol concave = concavity.times(dt).times(mobility);
    Symbol onChange =
        Symbol.constant(lead).plus(mobility.times(mobility).times(stabilization * dt * dt));
    return new StepEquation(
        onChange.plus(model.kernel().times(dt).times(mobility)).plus(concave),
        dt * model.energy().quartic(),
        mobility,
        onChange.plus(Symbol.constant(lag)).plus(concave.times(1 + ratio)),
        history.level(0),
        Symbol.constant(-lag).plus(concave.times(-ratio)),
        history.level(1),
        0,
        history.level(0),
        0,
        background);
  }

  /**
   * The fully implicit formula {@code p′ = −m·μ(p)}, times dt, where p is the polynomial through
   * the new level and up to three known ones. With the nodes {@code tⱼ} and Lagrange's weights
   * {@code wⱼ} of the known levels alone, {@code p′(t) = Σ (φ − wⱼ·φⱼ)/(t − tⱼ)}.
   */
  static StepEquation implicit(Equation model, double dt, History history, Background background) {
    int order = Math.min(3, history.depth());
    var rates = new double[3];
    for (int age = 0; age < order; age++) {
      rates[age] = dt / (dt + history.timeSince(age));
    }
    Blend known = history.polynomial(order - 1, dt);
    return new StepEquation(
        Symbol.constant(rates[0] + rates[1] + rates[2])
            .plus(model.kernel().times(dt).times(model.mobility())),
        dt * model.energy().quartic(),
        model.mobility(),
        Symbol.constant(rates[0] * known.a()),
        known.first(),
        Symbol.constant(rates[1] * known.b()),
        known.second(),
        rates[2] * known.c(),
        known.third(),
        model.energy().concavity() / model.energy().quartic(),
        background);
  }
}
