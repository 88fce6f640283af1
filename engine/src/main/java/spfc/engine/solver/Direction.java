package spfc.engine.solver;

import spfc.engine.spectral.Blend;

/**
 * A search direction d, already on its way to the grid points.
 *
 * @param descent {@code ⟨r, d⟩} for the residual r
 * @param stiffness {@code ⟨d, M·d⟩}
 */
record Direction(Blend value, double descent, double stiffness) {}
