package spfc.engine.model;

import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.Symbol;

/**
 * A model at given parameters: the flow {@code ∂φ/∂t = −m·μ} of the energy density {@code ½φ·Lφ +
 * ¼‖Dφ‖⁴}, and the crystal that it forms. The rest of spfc knows a model by this alone.
 */
public interface Equation {
  /** The equation of a problem. */
  static Equation of(Problem problem) {
    return of(problem.model(), problem.epsilon());
  }

  /** The equation of a model at an undercooling. */
  static Equation of(Model model, double epsilon) {
    return switch (model) {
      case SPFC -> new SquareEquation(epsilon);
      case PFC -> new ClassicalEquation(epsilon);
    };
  }

  /** The model's name, for a reader. */
  String title();

  /** The symbol of L at a wave number. */
  double kernel(double waveNumber);

  /** The same for all modes. A polynomial in k² saves the memory and the reading of a table. */
  default Symbol kernel() {
    return Symbol.TABLE;
  }

  /** The operator D. */
  Operand operand();

  /** A number C that makes the energy convex when {@code ½Cφ²} is added. */
  double concavity();

  /** The symbol of m, of degree one in k² at most. */
  default Symbol mobility() {
    return Symbol.K2;
  }

  /** The lattice that the model forms in two or three dimensions. */
  ReciprocalLattice lattice(int dimension);

  /** The wave number at which the one-mode crystal has the least energy. */
  double waveNumber();
}
