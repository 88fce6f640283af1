package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import spfc.engine.model.Symbol;

/**
 * A term {@code symbol·spectrum} on the right side of a {@link StepEquation}. The symbol is a
 * polynomial in k² of degree two at most.
 */
public record KnownTerm(Symbol symbol, MemorySegment spectrum) {}
