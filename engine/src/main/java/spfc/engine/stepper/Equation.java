package spfc.engine.stepper;

import spfc.engine.problem.Problem;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.Symbol;

/**
 * A model and its convex splitting: {@code μ = D*(‖Dφ‖²Dφ) + linear·φ}.
 *
 * @param operand the operator D
 * @param concave the symbol C of the term that the scheme extrapolates
 */
record Equation(Operand operand, Symbol linear, Symbol concave) {
  static Equation of(Problem problem) {
    double epsilon = problem.epsilon();
    Operand operand =
        switch (problem.model()) {
          case SPFC -> Operand.GRADIENT;
          case PFC -> Operand.VALUE;
        };
    Symbol concave =
        switch (problem.scheme()) {
          case ONE -> Symbol.K2.times(2);
          case TWO -> Symbol.constant(epsilon);
        };
    // (1 − k²)² − ε
    return new Equation(operand, new Symbol(1 - epsilon, -2, 1, 0), concave);
  }
}
