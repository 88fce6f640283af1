package spfc.engine.problem;

import java.util.List;
import java.util.SequencedMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The energy density {@code ½φ·Lφ − (g/3)φ³ + (v/4)‖Dφ‖⁴}, where the kernel L is any function of
 * {@code |k|}. An implementation must be immutable.
 */
public interface FreeEnergy {
  /** One mode at k = 1: {@code L = (1 − k²)² − ε}. */
  static FreeEnergy of(Model model, double epsilon) {
    return modes(model, epsilon, List.of(1.0), List.of(0.0), 0);
  }

  /**
   * Any number of modes: {@code L = Π((qⱼ² − k²)² + rⱼ) − ε}.
   *
   * @param modes each q
   * @param offsets each r, at least 0, which weakens its mode
   * @param cubic g, which must be 0 for {@link Model#SPFC}
   */
  static FreeEnergy modes(
      Model model, double epsilon, List<Double> modes, List<Double> offsets, double cubic) {
    return new SwiftHohenberg(model, epsilon, modes, offsets, cubic);
  }

  /** The structural model XPFC: L is 1 less the highest of the peaks, g = ½ and v = ⅓. */
  static FreeEnergy xpfc(List<CorrelationPeak> peaks) {
    return new Xpfc(peaks);
  }

  /**
   * An energy with a kernel of the caller's choice.
   *
   * @param kernel L as a function of {@code |k|}, which several threads call at once
   * @param epsilon a number such that {@code L ≥ −ε}; a simulation checks that on its grid
   * @param waveNumbers where L has its wells
   */
  static FreeEnergy kernel(
      Model model,
      DoubleUnaryOperator kernel,
      double epsilon,
      List<Double> waveNumbers,
      double cubic) {
    return new GivenKernel(model, kernel, epsilon, waveNumbers, cubic);
  }

  /** The model, which decides the operator D in the quartic term. */
  Model model();

  /** L at a wave number. */
  double kernel(double waveNumber);

  /**
   * The derivative of L by k, which stress needs. By default a central difference of fourth order.
   */
  default double kernelSlope(double waveNumber) {
    double h = 1e-4 * waveNumber;
    return (8 * (kernel(waveNumber + h) - kernel(waveNumber - h))
            - (kernel(waveNumber + 2 * h) - kernel(waveNumber - 2 * h)))
        / (12 * h);
  }

  /**
   * The coefficients of 1, k² and k⁴ if L is such a polynomial, which spares a simulation a table
   * of L. Otherwise the list is empty.
   */
  default List<Double> polynomial() {
    return List.of();
  }

  /** The undercooling: L is nowhere below −ε. */
  double epsilon();

  /**
   * The wave numbers at which L has its wells. Seeds, warnings and the analysis take their scale
   * from these.
   */
  List<Double> waveNumbers();

  /** The coefficient g. */
  double cubic();

  /** The coefficient v, which is positive. */
  default double quartic() {
    return 1;
  }

  /** A number C, at least 0, that makes the energy convex when {@code ½Cφ²} is added. */
  default double concavity() {
    return Math.max(0, epsilon() + cubic() * cubic() / (3 * quartic()));
  }

  /** The model's name, for a reader. */
  String title();

  /**
   * What tells this energy from any other, as the keys of a configuration's table {@code model}.
   * The values are words, numbers, and lists of numbers or of such maps.
   */
  SequencedMap<String, Object> parameters();
}
