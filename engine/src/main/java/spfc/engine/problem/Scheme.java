package spfc.engine.problem;

/** The two energy-stable BDF2 schemes, which differ in the concave term that they extrapolate. */
public enum Scheme {
  /** Extrapolates {@code 2Δφ}; needs {@code ε < 1}. */
  ONE,

  /** Extrapolates {@code −εφ}; takes any {@code ε ≥ 0}, and has the smaller error. */
  TWO
}
