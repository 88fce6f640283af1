package spfc.engine.stepper;

import java.util.ArrayList;
import java.util.List;
import spfc.engine.model.Equation;
import spfc.engine.model.Symbol;
import spfc.engine.solver.KnownTerm;
import spfc.engine.solver.NonlinearTerm;
import spfc.engine.solver.StepEquation;
import spfc.engine.spectral.Blend;

/**
 * A convex-splitting formula for {@code δ = φ − φᵏ}:
 *
 * <pre>
 * (lead·δ − lag·(φᵏ − φᵏ⁻¹))/dt = −m·(μ(φ) + C·(φ − φ*) + A·dt·m·δ),   φ* = φᵏ + ratio·(φᵏ − φᵏ⁻¹)
 * </pre>
 *
 * Beside m, dt stands for the {@linkplain Inertia#span span} of the step.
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
      Equation model,
      Symbol concavity,
      double span,
      History history,
      double mean,
      List<KnownTerm> sources) {
    Symbol mobility = model.mobility();
    Symbol concave = concavity.times(span).times(mobility);
    Symbol onChange =
        Symbol.constant(lead).plus(mobility.times(mobility).times(stabilization * span * span));
    return new StepEquation(
        onChange.plus(model.kernel().times(span).times(mobility)).plus(concave),
        NonlinearTerm.of(model, mean).times(span, mobility),
        List.of(
            new KnownTerm(
                onChange.plus(Symbol.constant(lag)).plus(concave.times(1 + ratio)),
                history.level(0)),
            new KnownTerm(Symbol.constant(-lag).plus(concave.times(-ratio)), history.level(1))),
        sources);
  }

  /**
   * The fully implicit formula {@code p′ = −m·μ(p)}, times dt, where p is the polynomial through
   * the new level and up to {@code order} known ones. With the nodes {@code tⱼ} and Lagrange's
   * weights {@code wⱼ} of the known levels alone, {@code p′(t) = Σ (φ − wⱼ·φⱼ)/(t − tⱼ)}.
   */
  static StepEquation implicit(
      Equation model,
      int order,
      double dt,
      double span,
      History history,
      double mean,
      List<KnownTerm> sources) {
    var levels = new ArrayList<KnownTerm>();
    double lead = 0;
    for (Blend.Term known : history.polynomial(order - 1, dt).terms()) {
      double rate = dt / (dt + history.timeSince(levels.size()));
      lead += rate;
      levels.add(new KnownTerm(Symbol.constant(rate * known.weight()), known.spectrum()));
    }
    return new StepEquation(
        Symbol.constant(lead).plus(model.kernel().times(span).times(model.mobility())),
        NonlinearTerm.of(model, mean)
            .withConcavity(model.concavity())
            .times(span, model.mobility()),
        levels,
        sources);
  }
}
