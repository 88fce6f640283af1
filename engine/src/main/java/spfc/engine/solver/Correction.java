package spfc.engine.solver;

/**
 * The result of one evaluation of the residual.
 *
 * @param rms the root mean square of z, the residual over the preconditioner
 * @param size the root mean square of {@code φᵏ − mean}
 */
record Correction(double rms, double size) {}
