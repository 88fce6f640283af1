package spfc.engine.spectral;

import spfc.engine.field.Grid;

/** What a pass brings to the grid points: {@code Dφ} for a linear operator D. */
public enum Operand {
  /** The field itself. */
  VALUE,

  /** Its gradient; the way back is the adjoint, −∇·. */
  GRADIENT;

  /** The number of real fields that it consists of. */
  public int components(Grid grid) {
    return this == VALUE ? 1 : grid.dimension();
  }

  /** The symbol of {@code D*D}. */
  public Symbol square() {
    return this == VALUE ? Symbol.ONE : Symbol.K2;
  }
}
