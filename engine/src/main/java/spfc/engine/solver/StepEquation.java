package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import spfc.engine.spectral.Symbol;

/**
 * The equation of one step, multiplied through by the mobility m so that no symbol has a
 * denominator:
 *
 * <pre>implicit·φ + weight·m·(G(mean + φ) + V) = ofCurrent·φᵏ + ofPrevious·φᵏ⁻¹ + ofThird·φᵏ⁻²
 * </pre>
 *
 * <p>Its solution minimises a quartic functional. The symbols on the right are polynomials of
 * degree two at most.
 *
 * @param concavity 0 if the functional is strictly convex; else {@code ½·weight·concavity·φ²} makes
 *     it so
 */
public record StepEquation(
    Symbol implicit,
    double weight,
    Symbol mobility,
    Symbol ofCurrent,
    MemorySegment current,
    Symbol ofPrevious,
    MemorySegment previous,
    double ofThird,
    MemorySegment third,
    double concavity,
    Background background) {
  double mean() {
    return background.mean();
  }

  /**
   * The left side's symbol with {@code derivative} in place of G's derivative, kept positive by the
   * concavity.
   */
  Symbol preconditioner(Symbol derivative) {
    return implicit.plus(derivative.plus(Symbol.constant(concavity)).times(weight).times(mobility));
  }

  /** Whether a constant field would move. */
  boolean isForced() {
    return background.potential() != null || mobility.c0() != 0;
  }
}
