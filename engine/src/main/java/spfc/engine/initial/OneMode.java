package spfc.engine.initial;

import java.util.List;
import java.util.stream.Stream;
import spfc.engine.problem.Model;

/**
 * The energy density of {@code mean + B·S}, with {@code S = Σ cos(k·x)}, as {@code a·B² + b·B³ +
 * c·B⁴}.
 */
record OneMode(double a, double b, double c) {
  /** The one-mode wave number of the square model falls to 0 at ε = 1; the true one does not. */
  private static final double MIN_WAVE_NUMBER = 0.5;

  /** What a seed gets where the model has no such crystal, so that it can be seen to melt. */
  private static final double FALLBACK_AMPLITUDE = 0.1;

  private static final double ROUNDING = 1e-9;

  static Crystal leastEnergy(Lattice lattice, Model model, double epsilon, double mean) {
    double k =
        switch (model) {
          case PFC -> 1;
          // The least energy goes as −(ε − (1−k²)²)²/k⁴, which is lowest at k⁴ = 1 − ε.
          case SPFC -> Math.max(MIN_WAVE_NUMBER, Math.sqrt(Math.sqrt(Math.max(0, 1 - epsilon))));
        };
    return new Crystal(lattice, of(lattice, k, model, epsilon, mean).minimiser(), k);
  }

  static OneMode of(Lattice lattice, double k, Model model, double epsilon, double mean) {
    List<Vector> waves =
        lattice.modes().stream().flatMap(mode -> Stream.of(mode, mode.times(-1))).toList();
    double meanSquare = waves.size() / 4.0;
    double k2 = k * k;
    double linear = (1 - k2) * (1 - k2) - epsilon;
    double fourth = meanFourth(waves, model);
    return switch (model) {
      case PFC ->
          new OneMode(
              (3 * mean * mean + linear) * meanSquare / 2, mean * meanCube(waves), fourth / 4);
      case SPFC -> new OneMode(linear * meanSquare / 2, 0, k2 * k2 * fourth / 4);
    };
  }

  /** Whether the energy falls all the way from an amplitude to 0. */
  boolean fallsToZeroFrom(double amplitude) {
    // The slope over B is a parabola, so it is least at its vertex or at an end.
    double least = Math.clamp(-3 * b / (8 * c), Math.min(0, amplitude), Math.max(0, amplitude));
    return 2 * a + (3 * b + 4 * c * least) * least >= 0;
  }

  /** The deeper nonzero minimum. */
  private double minimiser() {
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
