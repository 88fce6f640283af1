package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import spfc.engine.spectral.Symbol;

/**
 * The equation of one step, multiplied through by k² so that every symbol is a polynomial:
 *
 * <pre>implicit·φ + dt·k²·(G(φ) + V) = ofCurrent·φᵏ + ofPrevious·φᵏ⁻¹</pre>
 *
 * <p>Its solution minimises a strictly convex quartic functional. The symbols on the right have
 * degree two at most.
 *
 * @param mean the mean of φ, which no step changes
 * @param potential the spectrum of an external chemical potential V, if there is one
 */
public record StepEquation(
    Symbol implicit,
    double dt,
    Symbol ofCurrent,
    MemorySegment current,
    Symbol ofPrevious,
    MemorySegment previous,
    double mean,
    @Nullable MemorySegment potential) {}
