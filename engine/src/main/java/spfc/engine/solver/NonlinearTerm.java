package spfc.engine.solver;

import java.util.OptionalDouble;
import spfc.engine.model.Equation;
import spfc.engine.model.Symbol;

/**
 * The term {@code weight·m·(G(offset + φ) + uniform)} of a {@link StepEquation}, where G is the
 * {@link Nonlinearity}.
 *
 * @param mobility the symbol m
 * @param uniform the constant part of μ over v. If it is empty, the equation of k = 0 is replaced
 *     by the condition that φ has no mean.
 * @param concavity 0 if the equation's functional is strictly convex; else adding {@code
 *     ½·weight·concavity·φ²} makes it so
 */
public record NonlinearTerm(
    double weight, Symbol mobility, double offset, OptionalDouble uniform, double concavity) {
  /**
   * The part of μ other than the linear term {@code K·φ}, for levels from which {@code mean} has
   * been subtracted.
   */
  public static NonlinearTerm of(Equation model, double mean) {
    double v = model.energy().quartic();
    return new NonlinearTerm(
        v, Symbol.ONE, mean - model.shift(), OptionalDouble.of(model.linearTerm(mean) / v), 0);
  }

  /** This term, which has no mobility yet, times {@code dt·m}. */
  public NonlinearTerm times(double dt, Symbol m) {
    return new NonlinearTerm(dt * weight, m, offset, uniform, concavity);
  }

  /**
   * This term with a concavity: adding {@code ½·added·φ²} to the energy density makes it convex.
   */
  public NonlinearTerm withConcavity(double added) {
    return new NonlinearTerm(weight, mobility, offset, uniform, added / weight);
  }

  /** This term in an equation that holds the mean of φ at 0. */
  public NonlinearTerm atFixedMean() {
    return new NonlinearTerm(weight, mobility, offset, OptionalDouble.empty(), concavity);
  }

  /** The symbol {@code weight·m}. */
  Symbol factor() {
    return mobility.times(weight);
  }
}
