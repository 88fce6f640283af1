package spfc.engine.problem;

import java.util.List;

/** Range checks that name the parameter at fault. */
final class RangeChecks {
  private RangeChecks() {}

  static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite, not " + value);
    }
    return value;
  }

  static double nonNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be finite and at least 0, not " + value);
    }
    return value;
  }

  static double fraction(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new IllegalArgumentException(name + " must lie between 0 and 1, not " + value);
    }
    return value;
  }

  static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " must be finite, not " + value);
    }
    return value;
  }

  static List<Double> waveNumbers(String name, List<Double> values) {
    if (values.isEmpty()) {
      throw new IllegalArgumentException(name + " must hold at least one wave number");
    }
    values.forEach(value -> positive(name, value));
    return List.copyOf(values);
  }

  static void cubic(Model model, double cubic) {
    if (finite("cubic", cubic) != 0 && model == Model.SPFC) {
      throw new IllegalArgumentException(
          "spfc has no term in the field's fourth power to bound a cubic one; use pfc, or remove cubic");
    }
  }
}
