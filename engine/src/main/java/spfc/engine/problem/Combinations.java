package spfc.engine.problem;

import java.util.List;
import java.util.OptionalDouble;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;

/** Refuses settings that make no sense together, and says what would. */
final class Combinations {
  private Combinations() {}

  /** Scheme 1 extrapolates {@code 2Δφ}, and needs what is left of the energy to be convex. */
  static void check(FreeEnergy energy, Flow flow, Scheme scheme) {
    if (scheme == Scheme.TWO) {
      return;
    }
    if (!energy.polynomial().stream().skip(1).toList().equals(List.of(-2.0, 1.0))
        || !flow.isConserved()) {
      throw new IllegalArgumentException(
          "scheme 1 is for one mode at k = 1 with conserved flow; use scheme 2, which takes any model");
    }
    if (flow.undercooling().isPresent()) {
      throw new IllegalArgumentException("scheme 1 takes no undercooling pattern; use scheme 2");
    }
    if (energy.concavity() >= 1) {
      throw new IllegalArgumentException(
          "scheme 1 needs %s below 1, not %s; scheme 2 takes any"
              .formatted(
                  energy.cubic() == 0 ? "epsilon" : "epsilon + cubic^2/3", energy.concavity()));
    }
  }

  /** Refuses a tolerance that round-off would keep single precision from meeting. */
  private static void check(Precision precision, String name, double tolerance, double least) {
    if (precision == Precision.SINGLE && tolerance < least) {
      throw new IllegalArgumentException(
          "single precision cannot reach %s of %s, and the least that it can is %s; raise it, remove it, or use double precision"
              .formatted(name, tolerance, least)
              .replace(".0E", "e"));
    }
  }

  static void check(Precision precision, OptionalDouble solverTolerance, List<Stage> stages) {
    solverTolerance.ifPresent(tolerance -> check(precision, "a solver tolerance", tolerance, 2e-7));
    for (Stage stage : stages) {
      if (stage instanceof Stage.Adaptive adaptive) {
        check(precision, "an adaptive stage's tolerance", adaptive.tolerance(), 1e-5);
      }
    }
  }

  /** Checks a stage that begins at a temperature, and returns the one at which it ends. */
  static double check(Flow flow, double temperature, Stage stage, Drive drive) {
    double after = drive.valueAfter(Parameter.TEMPERATURE, 1, temperature);
    if (Math.max(temperature, after) > 0 && stage instanceof Stage.Adaptive) {
      throw new IllegalArgumentException(
          "adaptive steps need a smooth path whose energy falls, and thermal noise gives neither; use a fixed dt, or a temperature of 0");
    }
    if (flow.isConserved() && drive.targets().containsKey(Parameter.CHEMICAL_POTENTIAL)) {
      throw new IllegalArgumentException(
          "a ramp of chemical_potential has no effect on conserved flow; make the flow nonconserved first");
    }
    return after;
  }

  static void check(FreeEnergy energy, Scheme scheme, Drive drive) {
    if (!drive.targets().containsKey(Parameter.EPSILON)) {
      return;
    }
    if (!energy.parameters().containsKey("epsilon")) {
      throw new IllegalArgumentException(
          "this model has no epsilon to ramp; model.undercooling can cool it");
    }
    if (scheme == Scheme.ONE) {
      throw new IllegalArgumentException("scheme 1 takes no ramp of epsilon; use scheme 2");
    }
  }

  static void check(Flow flow, Grid grid) {
    flow.patterns()
        .forEach(
            (key, pattern) -> {
              if (pattern.moves() && pattern.velocity().size() != grid.dimension()) {
                throw new IllegalArgumentException(
                    "the velocity of the %s needs %s components, one for each axis"
                        .formatted(key, grid.dimension()));
              }
            });
  }

  static void check(Flow flow, Start start) {
    if (flow.inertia() > 0 && start != Start.EULER) {
      throw new IllegalArgumentException(
          "with inertia only the start \"euler\" keeps the velocity from stage to stage; use that");
    }
  }

  static void check(Grid grid, Drive drive) {
    List<Component> own = Component.of(grid.dimension());
    for (Component component : Component.values()) {
      if (drive.names(component) && !own.contains(component)) {
        throw new IllegalArgumentException(
            "%s.%s needs a grid in 3D; in 2D there are xx, yy and xy"
                .formatted(drive.strain().containsKey(component) ? "strain" : "stress", component));
      }
    }
    if (drive.keepsVolume() && own.stream().allMatch(axis -> axis.isShear() || drive.names(axis))) {
      throw new IllegalArgumentException(
          "keep_volume has no axis left to scale; leave one out of strain and stress");
    }
  }
}
