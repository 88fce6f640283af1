package spfc.engine.verification;

import java.util.function.IntToDoubleFunction;

/**
 * A function of x and y near one point, as its Taylor polynomial of degree six. Arithmetic on jets
 * gives exact derivatives, which owe nothing to the Fourier transform that they are to check.
 */
final class Jet {
  private static final int SIZE = 7;

  private final double[][] coefficients = new double[SIZE][SIZE];

  private interface Entry {
    double at(int i, int j);
  }

  private Jet(Entry entry) {
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; i + j < SIZE; j++) {
        coefficients[i][j] = entry.at(i, j);
      }
    }
  }

  static Jet linear(double value, double slopeX, double slopeY) {
    return new Jet((i, j) -> i + j == 0 ? value : i + j > 1 ? 0 : i * slopeX + j * slopeY);
  }

  double value() {
    return coefficients[0][0];
  }

  Jet plus(Jet other) {
    return new Jet((i, j) -> coefficients[i][j] + other.coefficients[i][j]);
  }

  Jet times(double factor) {
    return new Jet((i, j) -> factor * coefficients[i][j]);
  }

  Jet times(Jet other) {
    return new Jet(
        (i, j) -> {
          double sum = 0;
          for (int p = 0; p <= i; p++) {
            for (int q = 0; q <= j; q++) {
              sum += coefficients[p][q] * other.coefficients[i - p][j - q];
            }
          }
          return sum;
        });
  }

  Jet dx() {
    return new Jet((i, j) -> i + 1 < SIZE ? (i + 1) * coefficients[i + 1][j] : 0);
  }

  Jet dy() {
    return new Jet((i, j) -> j + 1 < SIZE ? (j + 1) * coefficients[i][j + 1] : 0);
  }

  Jet laplacian() {
    return dx().dx().plus(dy().dy());
  }

  Jet exp() {
    return compose(_ -> Math.exp(value()));
  }

  Jet sin() {
    return compose(this::sineDerivative);
  }

  Jet cos() {
    return compose(order -> sineDerivative(order + 1));
  }

  private double sineDerivative(int order) {
    return (order % 4 < 2 ? 1 : -1) * (order % 2 == 0 ? Math.sin(value()) : Math.cos(value()));
  }

  /** Horner's rule for the Taylor series of a function with the given derivatives at this value. */
  private Jet compose(IntToDoubleFunction derivative) {
    Jet change = plus(linear(-value(), 0, 0));
    Jet sum = linear(0, 0, 0);
    for (int order = SIZE - 1; order >= 0; order--) {
      sum =
          sum.times(change)
              .times(1.0 / (order + 1))
              .plus(linear(derivative.applyAsDouble(order), 0, 0));
    }
    return sum;
  }
}
