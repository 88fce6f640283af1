package spfc.engine.stepper;

import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Problem;

/**
 * The strains that a stage prescribes.
 *
 * @param first the box at time 0
 * @param start the strain with which the stage begins, at the time {@code from}
 */
record StrainPath(Grid first, Drive drive, double from, double until, Strain start) {
  /** The path of one of a problem's stages. */
  static StrainPath of(Problem problem, int stage, Strain start) {
    return new StrainPath(
        problem.grid(),
        problem.drives().get(stage),
        problem.startOf(stage),
        problem.stages().get(stage).until(),
        start);
  }

  /** The strain at a time, with the components of {@code held} whose stress is held. */
  Strain at(double time, Strain held) {
    double share = Math.min(1, (time - from) / (until - from));
    return drive.strainAfter(share, start, held, first.dimension());
  }

  /** The largest rate of a prescribed component. */
  double rate() {
    return distance(start, at(until, start)) / (until - from);
  }

  /** The largest difference in any component. */
  static double distance(Strain one, Strain other) {
    double largest = 0;
    for (Component component : Component.of(3)) {
      largest = Math.max(largest, Math.abs(one.get(component) - other.get(component)));
    }
    return largest;
  }
}
