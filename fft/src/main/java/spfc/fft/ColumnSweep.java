package spfc.fft;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;

import java.lang.foreign.MemorySegment;
import spfc.fft.algorithm.PencilTransform;
import spfc.fft.pencil.ColumnExchange;

/** Transforms the columns of a complex matrix in place. */
final class ColumnSweep implements Sweep {
  private static final int COMPLEX_BYTES = 2 * Double.BYTES;

  /** About what the second-level cache can keep. */
  private static final long CACHE_BYTES = 1 << 20;

  private static final int MAX_TILES = 8;

  private final PencilTransform transform;
  private final ColumnExchange samples;
  private final ColumnExchange frequencies;
  private final long width;
  private final long matrixBytes;
  private final long oneTileBytes;
  private final int columnsPerTask;
  private final int tasks;

  ColumnSweep(int height, long width) {
    this.width = width;
    transform = PencilTransform.of(height);
    samples = new ColumnExchange(height, width, transform::samplePosition);
    frequencies = new ColumnExchange(height, width, transform::frequencyPosition);
    matrixBytes = height * width * COMPLEX_BYTES;
    oneTileBytes = height * ELEMENT_BYTES;
    // A matrix in cache is best taken a tile at a time; one in memory wants long runs of a row.
    int tiles =
        matrixBytes <= CACHE_BYTES ? 1 : Math.clamp(CACHE_BYTES / oneTileBytes, 1, MAX_TILES);
    columnsPerTask = tiles * LANES;
    // Columns too few for a tile go with the task before, whose last tile they can overlap.
    tasks = Math.toIntExact(Math.max(1, Math.ceilDiv(width - LANES + 1, columnsPerTask)));
  }

  @Override
  public int tasks() {
    return tasks;
  }

  @Override
  public long tileBytes() {
    return Math.ceilDiv(Math.min(width, columnsPerTask + LANES), LANES) * oneTileBytes;
  }

  @Override
  public long scratchBytes() {
    return transform.scratchBytes();
  }

  @Override
  public void run(Call call, int plane, int task, MemorySegment tiles, MemorySegment scratch) {
    long firstColumn = (long) task * columnsPerTask;
    int columns = task == tasks - 1 ? (int) (width - firstColumn) : columnsPerTask;
    long first = plane * matrixBytes + firstColumn * COMPLEX_BYTES;
    (call.forward() ? samples : frequencies).load(call.spectrum(), first, columns, tiles);
    for (int tile = 0; tile * LANES < columns; tile++) {
      if (call.forward()) {
        transform.forward(tiles, tile * oneTileBytes, scratch);
      } else {
        transform.inverse(tiles, tile * oneTileBytes, scratch);
      }
    }
    (call.forward() ? frequencies : samples).store(tiles, call.spectrum(), first, columns);
  }
}
