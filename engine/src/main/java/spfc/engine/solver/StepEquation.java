package spfc.engine.solver;

import java.util.List;
import spfc.engine.model.Symbol;

/**
 * An equation for a spectrum φ, multiplied through by the mobility so that no symbol has a
 * denominator:
 *
 * <pre>implicit·φ + nonlinear(φ) = Σ levels + Σ sources</pre>
 *
 * <p>Its solution minimises a quartic functional. A relaxation's has no levels.
 *
 * @param levels the terms in up to three earlier levels, newest first. The third has a constant
 *     symbol.
 * @param sources the other known terms: noise, a potential, and the velocities of inertia
 */
public record StepEquation(
    Symbol implicit, NonlinearTerm nonlinear, List<KnownTerm> levels, List<KnownTerm> sources) {
  /** An equation with nothing on its right. */
  public StepEquation(Symbol implicit, NonlinearTerm nonlinear) {
    this(implicit, nonlinear, List.of(), List.of());
  }

  /**
   * The left side's symbol with {@code derivative} in place of G's derivative, kept positive by the
   * concavity.
   */
  Symbol preconditioner(Symbol derivative) {
    return implicit.plus(
        derivative
            .plus(Symbol.constant(nonlinear.concavity()))
            .times(nonlinear.weight())
            .times(mobility()));
  }

  Symbol mobility() {
    return nonlinear.mobility();
  }

  /**
   * Whether even a constant field would change: the flow does not conserve the mean, or there is a
   * source under the mobility k². A velocity is none, since such a field has never moved.
   */
  boolean isForced() {
    for (KnownTerm source : sources) {
      if (source.symbol().c1() != 0) {
        return true;
      }
    }
    return mobility().c0() != 0;
  }
}
