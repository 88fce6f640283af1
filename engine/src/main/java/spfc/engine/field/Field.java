package spfc.engine.field;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Function;
import spfc.engine.rank.Share;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * One double per grid point, off the heap, with x varying fastest. Any thread may use a field, but
 * nothing synchronises them.
 */
public final class Field implements AutoCloseable {

  private final Grid grid;
  private final Share share;
  private final Arena arena = Arena.ofShared();
  private final MemorySegment data;

  private Field(Grid grid, Share share, Function<Arena, MemorySegment> allocation) {
    this.grid = grid;
    this.share = share;
    data = allocation.apply(arena);
  }

  /** A field of zeros, which the caller closes. */
  public static Field zeros(Grid grid) {
    return zeros(grid, Share.whole(grid.shape()));
  }

  /** For spfc's own use: one rank's part of a field of zeros. Its indices count its own values. */
  @SuppressWarnings("exports")
  public static Field zeros(Grid grid, Share share) {
    return new Field(
        grid, share, arena -> Buffers.zeros(arena, Team.current(), share.values() * Double.BYTES));
  }

  /** A field in the first bytes of {@code values}, which remain the caller's to free. */
  public static Field over(Grid grid, MemorySegment values) {
    return over(grid, Share.whole(grid.shape()), values);
  }

  /** For spfc's own use: one rank's part of a field, in the first bytes of {@code values}. */
  @SuppressWarnings("exports")
  public static Field over(Grid grid, Share share, MemorySegment values) {
    MemorySegment data = values.asSlice(0, share.values() * Double.BYTES, Double.BYTES);
    return new Field(grid, share, _ -> data);
  }

  /** For spfc's own use: the part of the field that this process holds. */
  @SuppressWarnings("exports")
  public Share share() {
    return share;
  }

  /** The grid that the field lives on. */
  public Grid grid() {
    return grid;
  }

  /** The values themselves, in native byte order; valid until the field is closed. */
  public MemorySegment data() {
    return data;
  }

  /** The value at flat index {@code x + Nx·(y + Ny·z)}. */
  public double get(long index) {
    return data.getAtIndex(JAVA_DOUBLE, index);
  }

  /** Sets the value at flat index {@code x + Nx·(y + Ny·z)}. */
  public void set(long index, double value) {
    data.setAtIndex(JAVA_DOUBLE, index, value);
  }

  /** Frees the memory. Closing again does nothing. */
  @Override
  public void close() {
    if (arena.scope().isAlive()) {
      arena.close();
    }
  }
}
