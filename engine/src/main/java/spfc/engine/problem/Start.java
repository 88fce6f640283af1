package spfc.engine.problem;

/** How a fixed stage takes its first step, for which BDF2 lacks an earlier level {@code φ⁻¹}. */
public enum Start {
  /** One step of first-order convex splitting. Second order overall, for any data. */
  EULER,

  /** {@code φ⁻¹ = φ⁰}. First order overall. */
  COPY,

  /** {@code φ⁻¹ = φ⁰ − dt·Δμ⁰}. Second order overall, for smooth data only. */
  GHOST
}
