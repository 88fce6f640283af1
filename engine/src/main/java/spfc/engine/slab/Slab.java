package spfc.engine.slab;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import spfc.engine.field.Field;
import spfc.fft.team.Cancellation;
import spfc.fft.team.Team;

/**
 * The rows of an array of doubles with x fastest that this process holds, to be walked on the
 * current team. A walk cuts the rows into blocks by their count alone, so that no result depends on
 * the number of threads.
 *
 * @param width the doubles in a row
 * @param height the rows in a plane
 * @param index for a position in {@code data}, the flat index in the whole array
 */
public record Slab(int width, int height, LongUnaryOperator index, MemorySegment data) {
  private static final int LEAST_BLOCK_VALUES = 1 << 13;

  /** The most blocks: enough for any machine's cores, yet cheap to add up. */
  private static final int MOST_BLOCKS = 512;

  /** All the rows of an array. */
  public Slab(int width, int height, MemorySegment data) {
    this(width, height, LongUnaryOperator.identity(), data);
  }

  /** The rows of a field that this process holds. */
  public static Slab of(Field field) {
    return new Slab(
        field.grid().points(0), field.grid().points(1), field.share()::index, field.data());
  }

  /** Lets {@code change} alter each row. */
  public void update(Consumer<Row> change) {
    Team.current().run(blocks(), (block, _) -> walk(block, change, true));
  }

  /** Shows each block's rows in order to a new reader, and returns the readers in order. */
  public <T extends Consumer<Row>> List<T> read(Supplier<T> reader) {
    return Team.current()
        .map(
            blocks(),
            block -> {
              T ofBlock = reader.get();
              walk(block, ofBlock, false);
              return ofBlock;
            });
  }

  private long rows() {
    return data.byteSize() / Double.BYTES / width;
  }

  private int blocks() {
    return Math.clamp(rows() * width / LEAST_BLOCK_VALUES, 1, Math.clamp(rows(), 1, MOST_BLOCKS));
  }

  private void walk(int block, Consumer<Row> action, boolean store) {
    var values = new double[width];
    long end = rows() * (block + 1) / blocks();
    for (long row = rows() * block / blocks(); row < end; row++) {
      Cancellation.check();
      long offset = row * width * Double.BYTES;
      long number = index.applyAsLong(row * width) / width;
      MemorySegment.copy(data, JAVA_DOUBLE, offset, values, 0, width);
      action.accept(
          new Row((int) (number % height), (int) (number / height), number * width, values));
      if (store) {
        MemorySegment.copy(values, 0, data, JAVA_DOUBLE, offset, width);
      }
    }
  }
}
