package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import spfc.engine.spectral.Symbol;

/**
 * The equation of one step, multiplied through by the mobility m so that no symbol has a
 * denominator:
 *
 * <pre>implicit·φ + dt·m·(G(φ) + V) = ofCurrent·φᵏ + ofPrevious·φᵏ⁻¹</pre>
 *
 * <p>Its solution minimises a strictly convex quartic functional. The symbols on the right are
 * polynomials of degree two at most.
 *
 * @param mean the mean of φ, which no step changes
 * @param potential the spectrum of an external chemical potential V, if there is one
 */
public record StepEquation(
    Symbol implicit,
    double dt,
    Symbol mobility,
    Symbol ofCurrent,
    MemorySegment current,
    Symbol ofPrevious,
    MemorySegment previous,
    double mean,
    @Nullable MemorySegment potential) {}
