package spfc.engine.analysis;

/**
 * A connected region of one orientation.
 *
 * @param atoms the number of its atoms
 * @param area its area
 * @param orientation the anticlockwise angle from x to its rows of atoms, in degrees, below 90 for
 *     a square lattice and below 60 for a triangular one or a honeycomb
 * @param boundaryLength the length of its boundary with other grains; melt does not count
 */
public record Grain(int atoms, double area, double orientation, double boundaryLength) {}
