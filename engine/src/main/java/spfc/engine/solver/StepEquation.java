package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import spfc.engine.spectral.Symbol;

/**
 * The equation of one step, multiplied through by the mobility m so that no symbol has a
 * denominator:
 *
 * <pre>implicit·φ + dt·m·(G(φ) + V) = ofCurrent·φᵏ + ofPrevious·φᵏ⁻¹ + ofThird·φᵏ⁻²</pre>
 *
 * <p>Its solution minimises a quartic functional. The symbols on the right are polynomials of
 * degree two at most.
 *
 * @param concavity 0 if the functional is strictly convex; else {@code ½·dt·concavity·φ²} makes it
 *     so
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
    double ofThird,
    MemorySegment third,
    double concavity,
    double mean,
    @Nullable MemorySegment potential) {}
