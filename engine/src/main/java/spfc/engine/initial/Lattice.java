package spfc.engine.initial;

import spfc.engine.model.Equation;
import spfc.engine.model.ReciprocalLattice;
import spfc.engine.problem.Model;

/** A crystal lattice. Unturned, it has a row of atoms, or an edge of its cube, along x. */
public enum Lattice {
  /** In 2D, with spacing {@code 2π/k}. */
  SQUARE,

  /** In 2D, with spacing {@code 4π/(√3·k)}. */
  TRIANGULAR,

  /** In 3D, with a cube of side {@code 2π/k}. */
  SIMPLE_CUBIC,

  /** Body-centred cubic, in 3D, with a cube of side {@code 2√2·π/k}. */
  BCC;

  /** The lattice that a model forms. */
  public static Lattice of(Model model, int dimension) {
    return valueOf(Equation.of(model, 0).lattice(dimension).name());
  }

  /** Two or three. */
  public int dimension() {
    return this == SQUARE || this == TRIANGULAR ? 2 : 3;
  }

  ReciprocalLattice reciprocal() {
    return ReciprocalLattice.valueOf(name());
  }
}
