package spfc.engine.stepper;

import java.util.EnumMap;
import java.util.Map;
import spfc.engine.model.Conditions;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Problem;

/** The parameters of the model through one stage. */
final class Ramps {
  /**
   * The least number of adaptive steps in a ramp, so that no instability begins unseen within one.
   */
  private static final int LEAST_STEPS = 50;

  private final Drive drive;
  private final double from;
  private final double until;
  private final double firstEpsilon;
  private final Map<Parameter, Double> start = new EnumMap<>(Parameter.class);

  Ramps(Problem problem, int stage) {
    drive = problem.drives().get(stage);
    from = problem.startOf(stage);
    until = problem.stages().get(stage).until();
    firstEpsilon = problem.epsilon();
    for (Parameter parameter : Parameter.values()) {
      start.put(parameter, problem.valueAt(parameter, from));
    }
  }

  /** A parameter at a time of the stage. */
  double at(Parameter parameter, double time) {
    return drive.valueAfter(
        parameter,
        Math.clamp((time - from) / (until - from), 0, 1),
        start.getOrDefault(parameter, 0.0));
  }

  /** The conditions at a time of the stage. */
  Conditions conditions(double time, Patterns patterns) {
    return patterns.conditions(
        at(Parameter.EPSILON, time) - firstEpsilon,
        largest(Parameter.EPSILON) - firstEpsilon,
        at(Parameter.CHEMICAL_POTENTIAL, time));
  }

  boolean isNoisy() {
    return largest(Parameter.TEMPERATURE) > 0;
  }

  /** The share of the ramps that passes in unit time, or 0 without any. */
  double rate() {
    return drive.targets().isEmpty() ? 0 : 1 / (until - from);
  }

  double longestStep() {
    return 1 / (LEAST_STEPS * rate());
  }

  private double largest(Parameter parameter) {
    return Math.max(at(parameter, from), at(parameter, until));
  }
}
