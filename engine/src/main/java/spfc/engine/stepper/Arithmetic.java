package spfc.engine.stepper;

import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.rank.Share;
import spfc.engine.spectral.FieldTransfer;

/** Makes evolutions in one precision. It is the only place where a class or its twin is chosen. */
public interface Arithmetic {
  /** The arithmetic of a precision. Using one loads no kernel of the other. */
  static Arithmetic of(Precision precision) {
    return precision == Precision.DOUBLE ? new Evolutions() : new EvolutionsF32();
  }

  /** How ranks share a field that is being made, in either precision. */
  static Share startShare(Grid grid, Ranks ranks) {
    return FieldTransfer.share(grid, ranks);
  }

  /** Begins from a copy of a field, on the ranks that share it. */
  Evolution start(Problem problem, Course course, Field initial, int threads);

  /** Begins a relaxation, which needs no more of a problem than its model. */
  Relaxing relax(Equation model, Course.ToMinimum goal, Field initial, int threads);

  /**
   * Goes on from what {@link Evolution#save} noted. The caller then {@linkplain Evolution#transfer
   * fills} the spectra.
   *
   * @throws Entries.Invalid if an entry is missing or damaged
   */
  Evolution restore(Problem problem, Course course, Entries entries, int threads, Ranks ranks);

  /** The memory that one rank takes. */
  long memoryBytes(Problem problem, Course course, int threads, Part part);

  /** The most ranks that can share a grid. */
  int mostRanks(Grid grid);
}
