package spfc.engine.problem;

import java.util.List;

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
    if (energy.concavity() >= 1) {
      throw new IllegalArgumentException(
          "scheme 1 needs %s below 1, not %s; scheme 2 takes any"
              .formatted(
                  energy.cubic() == 0 ? "epsilon" : "epsilon + cubic^2/3", energy.concavity()));
    }
  }

  static void check(Flow flow, Stage stage) {
    if (flow.temperature() > 0 && stage instanceof Stage.Adaptive) {
      throw new IllegalArgumentException(
          "adaptive steps need a smooth path whose energy falls, and thermal noise gives neither; use a fixed dt, or a temperature of 0");
    }
  }
}
