package spfc.cli.config;

import java.util.Optional;
import spfc.cli.support.InputException;
import spfc.engine.field.Component;

/**
 * What {@code spfc relax} was asked for.
 *
 * @param box whether the sides relax too
 * @param maxEvaluations how many evaluations one process may make before the relaxation fails
 * @param shear true if the tilts relax too; format 2 lacks it
 */
public record RelaxationGoal(
    boolean box, double tolerance, long maxEvaluations, Optional<Boolean> shear) {
  /** Refuses a limit below 1. */
  public RelaxationGoal {
    if (maxEvaluations < 1) {
      throw new InputException("--max-evaluations must be at least 1, not " + maxEvaluations);
    }
  }

  /** This goal with another limit on the work. */
  public RelaxationGoal limitedTo(long evaluations) {
    return new RelaxationGoal(box, tolerance, evaluations, shear);
  }

  /** How many components of the strain move, in their order. */
  int freeStrains(int dimension) {
    return !box ? 0 : shear.orElse(false) ? Component.of(dimension).size() : dimension;
  }
}
