package spfc.engine.spectral;

/** The symbol of an isotropic operator: a polynomial in k² of degree three at most. */
public record Symbol(double c0, double c1, double c2, double c3) {
  /** The symbol of nothing. */
  public static final Symbol ZERO = constant(0);

  /** The symbol of the identity. */
  public static final Symbol ONE = constant(1);

  /** The symbol of −Δ. */
  public static final Symbol K2 = ONE.timesK2();

  /** Multiplication by a number. */
  public static Symbol constant(double value) {
    return new Symbol(value, 0, 0, 0);
  }

  /** The sum of two operators. */
  public Symbol plus(Symbol other) {
    return new Symbol(c0 + other.c0, c1 + other.c1, c2 + other.c2, c3 + other.c3);
  }

  /** A multiple of this operator. */
  public Symbol times(double factor) {
    return new Symbol(factor * c0, factor * c1, factor * c2, factor * c3);
  }

  /** This operator followed by −Δ. */
  public Symbol timesK2() {
    // A coefficient that overflowed is left for the solver to report.
    if (c3 != 0 && Double.isFinite(c3)) {
      throw new ArithmeticException("a symbol of degree four");
    }
    return new Symbol(c3, c0, c1, c2);
  }
}
