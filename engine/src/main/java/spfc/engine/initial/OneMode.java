package spfc.engine.initial;

import java.util.List;
import java.util.stream.Stream;
import spfc.engine.problem.Model;

/** The energy density of {@code mean + B·S}, with {@code S = Σ cos(k·x)}, as a quartic in B. */
final class OneMode {
  /** The one-mode wave number of the square model falls to 0 at ε = 1; the true one does not. */
  private static final double MIN_WAVE_NUMBER = 0.5;

  /** What a seed gets where the model has no such crystal, so that it can be seen to melt. */
  private static final double FALLBACK_AMPLITUDE = 0.1;

  private static final double ROUNDING = 1e-9;

  private OneMode() {}

  static Crystal leastEnergy(Lattice lattice, Model model, double epsilon, double mean) {
    List<Vector> waves =
        lattice.modes().stream().flatMap(mode -> Stream.of(mode, mode.times(-1))).toList();
    double meanSquare = waves.size() / 4.0;
    return switch (model) {
      case PFC -> {
        double quadratic = (3 * mean * mean - epsilon) * meanSquare / 2;
        double amplitude =
            minimiser(quadratic, mean * meanCube(waves), meanFourth(waves, model) / 4);
        yield new Crystal(lattice, amplitude, 1);
      }
      case SPFC -> {
        // The least energy goes as −(ε − (1−k²)²)²/k⁴, which is lowest at k⁴ = 1 − ε.
        double k = Math.max(MIN_WAVE_NUMBER, Math.sqrt(Math.sqrt(Math.max(0, 1 - epsilon))));
        double k2 = k * k;
        double quadratic = ((1 - k2) * (1 - k2) - epsilon) * meanSquare / 2;
        double amplitude = minimiser(quadratic, 0, k2 * k2 * meanFourth(waves, model) / 4);
        yield new Crystal(lattice, amplitude, k);
      }
    };
  }

  /** The deeper nonzero minimum of {@code a·B² + b·B³ + c·B⁴}. */
  private static double minimiser(double a, double b, double c) {
    double discriminant = 9 * b * b - 32 * a * c;
    double size =
        discriminant > 0
            ? (3 * Math.abs(b) + Math.sqrt(discriminant)) / (8 * c)
            : FALLBACK_AMPLITUDE;
    return b > 0 ? -size : size;
  }

  /** The mean of {@code S³}: an eighth for each closed triangle of waves. */
  private static double meanCube(List<Vector> waves) {
    double sum = 0;
    for (Vector p : waves) {
      for (Vector q : waves) {
        sum += isWave(waves, p.plus(q)) ? 1 : 0;
      }
    }
    return sum / 8;
  }

  /** The mean of {@code ‖DS‖⁴} at k = 1: a sixteenth, weighted, for each closed quadrilateral. */
  private static double meanFourth(List<Vector> waves, Model model) {
    double sum = 0;
    for (Vector p : waves) {
      for (Vector q : waves) {
        for (Vector r : waves) {
          Vector s = p.plus(q).plus(r).times(-1);
          if (isWave(waves, s)) {
            sum += model == Model.PFC ? 1 : p.dot(q) * r.dot(s);
          }
        }
      }
    }
    return sum / 16;
  }

  private static boolean isWave(List<Vector> waves, Vector vector) {
    return waves.stream().anyMatch(wave -> wave.plus(vector).norm() < ROUNDING);
  }
}
