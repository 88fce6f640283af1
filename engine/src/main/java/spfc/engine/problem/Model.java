package spfc.engine.problem;

/** The operator D in the quartic term {@code ¼‖Dφ‖⁴} of a {@link FreeEnergy}. */
public enum Model {
  /** The square phase field crystal: {@code Dφ = ∇φ}. */
  SPFC,

  /** The classical phase field crystal: {@code Dφ = φ}. */
  PFC
}
