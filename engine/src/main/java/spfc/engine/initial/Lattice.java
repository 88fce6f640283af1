package spfc.engine.initial;

import spfc.engine.model.CrystalSearch;
import spfc.engine.model.ReciprocalLattice;
import spfc.engine.problem.FreeEnergy;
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
  BCC,
  /** Face-centred cubic, in 3D, with a cube of side {@code 2√3·π/k}. */
  FCC,
  /** In 2D, with the cell of the triangular lattice and two atoms in it. */
  HONEYCOMB;

  /** The lattice that a model of one mode forms. */
  public static Lattice of(Model model, int dimension) {
    return of(FreeEnergy.of(model, 0), dimension, 0);
  }

  /** The lattice that a model forms at a mean density, judged by two shells of waves. */
  public static Lattice of(FreeEnergy energy, int dimension, double mean) {
    return valueOf(new CrystalSearch(energy, mean).lattice(dimension).name());
  }

  /** Two or three. */
  public int dimension() {
    return reciprocal().dimension();
  }

  ReciprocalLattice reciprocal() {
    return ReciprocalLattice.valueOf(name());
  }
}
