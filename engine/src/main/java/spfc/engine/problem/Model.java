package spfc.engine.problem;

/**
 * A phase field crystal model {@code ∂φ/∂t = Δμ}, with energy density {@code ¼‖Dφ‖⁴ − (ε/2)φ² +
 * ½φ(1+Δ)²φ}. The models differ in the operator {@code D}.
 */
public enum Model {
  /** The square phase field crystal: {@code Dφ = ∇φ}. */
  SPFC,

  /** The classical phase field crystal: {@code Dφ = φ}. */
  PFC
}
