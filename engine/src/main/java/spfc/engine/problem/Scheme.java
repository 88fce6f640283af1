package spfc.engine.problem;

/** The two energy-stable BDF2 schemes, which differ in the concave term that they extrapolate. */
public enum Scheme {
  /** Extrapolates {@code 2Δφ}; needs one mode at k = 1, conserved flow and {@code ε < 1}. */
  ONE,

  /** Extrapolates {@code −Cφ}, for the concavity C; takes any model, and has the smaller error. */
  TWO
}
