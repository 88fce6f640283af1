package spfc.engine.model;

/**
 * The symbol of an isotropic operator: a polynomial in k² of degree three at most, plus {@code (t0
 * + t1·k²)·T}, where T is the table of a kernel that is no polynomial.
 */
public record Symbol(double c0, double c1, double c2, double c3, double t0, double t1) {
  /** The symbol of the zero operator. */
  public static final Symbol ZERO = constant(0);

  /** The symbol of the identity. */
  public static final Symbol ONE = constant(1);

  /** The symbol of −Δ. */
  public static final Symbol K2 = ONE.timesK2();

  /** The table itself. */
  public static final Symbol TABLE = new Symbol(0, 0, 0, 0, 1, 0);

  /** Multiplication by a number. */
  public static Symbol constant(double value) {
    return quadratic(value, 0, 0);
  }

  /** {@code c0 + c1·k² + c2·k⁴}. */
  public static Symbol quadratic(double c0, double c1, double c2) {
    return new Symbol(c0, c1, c2, 0, 0, 0);
  }

  /** The polynomial's value at a wave number. */
  public double at(double waveNumber) {
    double k2 = waveNumber * waveNumber;
    return ((c3 * k2 + c2) * k2 + c1) * k2 + c0;
  }

  /** The sum of two operators. */
  public Symbol plus(Symbol other) {
    return new Symbol(
        c0 + other.c0, c1 + other.c1, c2 + other.c2, c3 + other.c3, t0 + other.t0, t1 + other.t1);
  }

  /** A multiple of this operator. */
  public Symbol times(double factor) {
    return new Symbol(factor * c0, factor * c1, factor * c2, factor * c3, factor * t0, factor * t1);
  }

  /** The product with a polynomial of degree one at most. */
  public Symbol times(Symbol linear) {
    return linear.c1 == 0 ? times(linear.c0) : timesK2().times(linear.c1).plus(times(linear.c0));
  }

  /** This operator followed by −Δ. */
  public Symbol timesK2() {
    // A coefficient that overflowed is left in place, for the solver to report.
    if ((c3 != 0 && Double.isFinite(c3)) || (t1 != 0 && Double.isFinite(t1))) {
      throw new ArithmeticException("a symbol of too high a degree");
    }
    return new Symbol(c3, c0, c1, c2, t1, t0);
  }
}
