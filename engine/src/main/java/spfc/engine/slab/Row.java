package spfc.engine.slab;

/**
 * A copy of one line of a {@link Slab} along x. Its place is in the whole grid, not in the slab.
 *
 * @param z 0 in two dimensions
 * @param start the flat index of its first value
 */
@SuppressWarnings("ArrayRecordComponent") // A walk hands out its buffer, to be read and changed.
public record Row(int y, int z, long start, double[] values) {}
