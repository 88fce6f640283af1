package spfc.engine.analysis;

/**
 * An edge dislocation. Its Burgers vector is the sum of the ideal lattice vectors along an
 * anticlockwise circuit of the core.
 *
 * @param x the core's position
 * @param y the core's position
 * @param burgersX the Burgers vector's x component
 * @param burgersY the Burgers vector's y component
 */
public record Dislocation(double x, double y, double burgersX, double burgersY) {}
