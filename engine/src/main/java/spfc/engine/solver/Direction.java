package spfc.engine.solver;

import spfc.engine.spectral.Blend;

/**
 * A search direction d, whose transform to the grid points the last pass has begun.
 *
 * @param descent {@code ⟨r, d⟩} for the residual r
 * @param stiffness {@code ⟨d, M·d⟩}
 */
record Direction(Blend value, double descent, double stiffness) {}
