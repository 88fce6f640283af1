package spfc.engine.field;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Function;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * One double per grid point, off the heap, with x varying fastest. Any thread may use a field, but
 * nothing synchronises them.
 */
public final class Field implements AutoCloseable {

  private final Grid grid;
  private final Arena arena = Arena.ofShared();
  private final MemorySegment data;

  private Field(Grid grid, Function<Arena, MemorySegment> allocation) {
    this.grid = grid;
    data = allocation.apply(arena);
  }

  /** A field of zeros, which the caller closes. */
  public static Field zeros(Grid grid) {
    return new Field(
        grid, arena -> Buffers.zeros(arena, Team.current(), grid.size() * Double.BYTES));
  }

  /** A field in the first bytes of {@code values}, which remain the caller's to free. */
  public static Field over(Grid grid, MemorySegment values) {
    MemorySegment data = values.asSlice(0, grid.size() * Double.BYTES, Double.BYTES);
    return new Field(grid, _ -> data);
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
