package spfc.engine.analysis;

import java.util.List;
import spfc.engine.initial.Lattice;

/**
 * A grain in three dimensions.
 *
 * @param atoms its atoms, with its share of those in its boundaries
 * @param volume their volume at the density of its inside
 * @param orientation the turn from the unturned lattice, as a quaternion x, y, z, w; of the 24 that
 *     give the same crystal, the smallest
 */
public record CubicGrain(Lattice lattice, int atoms, double volume, List<Double> orientation) {}
