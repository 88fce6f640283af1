package spfc.engine.model;

import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;

/**
 * The operator D of the quartic term {@code (v/4)‖Dφ‖⁴}. All that differs between {@code spfc} and
 * {@code pfc} follows from the properties here, so no other class asks which model it serves.
 */
public enum Operand {
  /** The identity. */
  VALUE,
  /** The gradient, whose adjoint is −∇·. */
  GRADIENT,
  /**
   * The gradient, with the field itself brought to the points beside it, for an undercooling to act
   * on.
   */
  GRADIENT_AND_VALUE;

  /** The operator of an energy. */
  public static Operand of(FreeEnergy energy) {
    return energy.model() == Model.SPFC ? GRADIENT : VALUE;
  }

  /** The number of real fields that {@code Dφ} consists of, in the given dimensions. */
  public int components(int dimension) {
    return this == VALUE ? 1 : dimension;
  }

  /** The number of real fields at the points: the components, and then any value beside them. */
  public int fields(int dimension) {
    return components(dimension) + (this == GRADIENT_AND_VALUE ? 1 : 0);
  }

  /**
   * Whether the quartic term depends on the mean of the field. If it does not, the mean only adds a
   * constant to the energy, the energy is even in the waves, and no melt coexists with a crystal.
   */
  public boolean seesMean() {
    return this == VALUE;
  }

  /** The symbol of {@code D*D}. */
  public Symbol square() {
    return this == VALUE ? Symbol.ONE : Symbol.K2;
  }

  /** The factor that D puts on a wave, apart from a phase. For the identity it is (1, 0, 0). */
  public Vector factor(Vector k) {
    return this == VALUE ? new Vector(1, 0, 0) : k;
  }

  /** D of the wave {@code cos(k·x)}, at a point where its phase is {@code angle}. */
  Vector onCosine(Vector k, double angle) {
    return factor(k).times(this == VALUE ? StrictMath.cos(angle) : -StrictMath.sin(angle));
  }
}
