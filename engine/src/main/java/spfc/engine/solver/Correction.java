package spfc.engine.solver;

/**
 * What an evaluation learned.
 *
 * @param rms the root mean square of z, the residual over the preconditioner
 * @param size that of {@code φᵏ − mean}
 */
record Correction(double rms, double size) {}
