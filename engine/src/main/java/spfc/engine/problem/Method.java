package spfc.engine.problem;

/** How the solver picks its search directions. It changes the cost of a step, not the answer. */
public enum Method {
  /** Preconditioned steepest descent. */
  PSD,

  /** Preconditioned Polak–Ribière conjugate gradients, with restarts. */
  NCG
}
