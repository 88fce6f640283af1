package spfc.engine.stepper;

import spfc.engine.field.Field;

/**
 * An external chemical potential V, so that {@code ∂φ/∂t = Δ(μ + V)}. It is how a source term
 * {@code ΔV} makes a chosen function an exact solution.
 */
@FunctionalInterface
public interface Potential {
  /** V at the given time; the field may be used again by the next call. */
  Field at(double time);
}
