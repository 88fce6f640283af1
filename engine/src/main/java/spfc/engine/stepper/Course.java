package spfc.engine.stepper;

import java.io.Serializable;

/** Which of the two kinds of {@link Evolution} a problem is to take. */
public sealed interface Course extends Serializable {
  /** Through the problem's stages. */
  Course IN_TIME = new InTime();

  /** Steps in time. */
  record InTime() implements Course {}

  /**
   * A relaxation. Of the problem it takes only the model, the grid and the precision.
   *
   * @param freeStrains how many components of the strain move, counted from xx in their order
   * @param uniform whether those all move by one factor
   * @param tolerance the largest residual, relative to {@code rms(φ − mean)}
   * @param bulkDensity NaN if the box is to minimise the energy density. Otherwise it minimises its
   *     excess of energy over a bulk phase of this density, which taking in more of that phase
   *     cannot lower.
   * @param earlierEvaluations the work that led to the start field, from which the count goes on
   */
  record ToMinimum(
      int freeStrains,
      boolean uniform,
      double tolerance,
      double bulkDensity,
      long earlierEvaluations)
      implements Course {
    /** To a minimum of the energy density. */
    public ToMinimum(int freeStrains, boolean uniform, double tolerance, long earlierEvaluations) {
      this(freeStrains, uniform, tolerance, Double.NaN, earlierEvaluations);
    }
  }
}
