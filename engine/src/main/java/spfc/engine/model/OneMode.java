package spfc.engine.model;

import java.util.List;
import java.util.stream.Stream;
import spfc.engine.spectral.Operand;

/**
 * The energy density of {@code mean + B·S}, with {@code S = Σ cos(k·x)}, as {@code a·B² + b·B³ +
 * c·B⁴}.
 */
public record OneMode(double a, double b, double c) {

  /** What a seed gets where the model has no such crystal, so that it can be seen to melt. */
  private static final double FALLBACK_AMPLITUDE = 0.1;

  private static final double ROUNDING = 1e-9;

  /** For the waves of a lattice with the wave number k. */
  public static OneMode of(Equation equation, ReciprocalLattice lattice, double k, double mean) {
    List<Vector> waves =
        lattice.modes().stream().flatMap(mode -> Stream.of(mode, mode.times(-1))).toList();
    double meanSquare = waves.size() / 4.0;
    double linear = equation.kernel(k);
    double fourth = meanFourth(waves, equation.operand());
    return switch (equation.operand()) {
      case VALUE ->
          new OneMode(
              (3 * mean * mean + linear) * meanSquare / 2, mean * meanCube(waves), fourth / 4);
      case GRADIENT -> new OneMode(linear * meanSquare / 2, 0, (k * k) * (k * k) * fourth / 4);
    };
  }

  /** Whether the energy falls all the way from an amplitude to 0. */
  public boolean fallsToZeroFrom(double amplitude) {
    // The slope over B is a parabola, so it is least at its vertex or at an end.
    double least = Math.clamp(-3 * b / (8 * c), Math.min(0, amplitude), Math.max(0, amplitude));
    return 2 * a + (3 * b + 4 * c * least) * least >= 0;
  }

  /** The deeper nonzero minimum. */
  public double minimiser() {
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
  private static double meanFourth(List<Vector> waves, Operand operand) {
    double sum = 0;
    for (Vector p : waves) {
      for (Vector q : waves) {
        for (Vector r : waves) {
          Vector s = p.plus(q).plus(r).times(-1);
          if (isWave(waves, s)) {
            sum += operand == Operand.VALUE ? 1 : p.dot(q) * r.dot(s);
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
