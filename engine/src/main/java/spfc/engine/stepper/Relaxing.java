package spfc.engine.stepper;

import spfc.engine.problem.Precision;

/** An evolution towards a minimum of the energy. */
public interface Relaxing extends Evolution {
  /** The entry that tells a relaxation's checkpoint from a run's. */
  String MARK = "descent";

  /** What comes next. The last three end the relaxation. */
  enum Next {
    /** A line search of the field. */
    SEARCH,
    /** A strain of the box. */
    STRETCH,
    /** Nothing: the residual and the stresses meet the tolerance. */
    CONVERGED,
    /** Nothing: neither the residual, the stress nor the energy falls any more. */
    STALLED,
    /** Nothing: the box has outgrown its grid. */
    TOO_COARSE
  }

  /**
   * The least tolerance that a relaxation can meet. Below it a residual is the transforms'
   * round-off.
   */
  static double leastTolerance(Precision precision) {
    return precision == Precision.DOUBLE ? 1e-12 : 2e-6;
  }

  /** What the next step is, or why there is none. */
  Next next();

  /** Goes on towards another goal. */
  void aimAt(Course.ToMinimum goal);

  /** The root mean square of μ, less its mean if that is conserved. */
  double residual();

  /** Whether the grid has under four points to the model's longest wavelength along some axis. */
  boolean isTooCoarse();
}
