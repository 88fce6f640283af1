package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What a step's equation holds beside the levels.
 *
 * @param mean what is added to a level before the nonlinearity acts on it
 * @param uniformPotential the constant part of the potential V
 * @param potential the spectrum of the rest of V, if there is any
 */
public record Background(double mean, double uniformPotential, @Nullable MemorySegment potential) {}
