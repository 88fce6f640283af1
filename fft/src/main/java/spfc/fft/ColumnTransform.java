package spfc.fft;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;

import java.lang.foreign.MemorySegment;
import spfc.fft.algorithm.PencilTransform;
import spfc.fft.pencil.Cache;
import spfc.fft.pencil.ColumnExchange;

/** Transforms the columns of a complex matrix in place. */
final class ColumnTransform implements AxisTransform {
  private static final int COMPLEX_BYTES = 2 * Double.BYTES;
  private static final int MAX_TILES = 16;

  private final PencilTransform transform;
  private final long matrixBytes;
  private final long oneTileBytes;
  private final int columnsPerTask;
  private final int tasks;
  private final Bundle usual;
  private final Bundle last;

  /** The columns of one task. */
  private record Bundle(int tiles, ColumnExchange samples, ColumnExchange frequencies) {}

  ColumnTransform(int height, long width) {
    transform = PencilTransform.of(height);
    matrixBytes = height * width * COMPLEX_BYTES;
    oneTileBytes = height * ELEMENT_BYTES;
    // A matrix that is not in cache is read fastest in long runs of a row, but the tiles must leave
    // most of the cache free.
    int tiles =
        Math.clamp(Cache.BYTES / 4 / oneTileBytes, 1, matrixBytes <= Cache.BYTES ? 2 : MAX_TILES);
    columnsPerTask = tiles * LANES;
    // Left-over columns that do not fill a tile join the task before, where their tile overlaps its
    // neighbour.
    tasks = Math.toIntExact(Math.max(1, Math.ceilDiv(width - LANES + 1, columnsPerTask)));
    last = bundle(transform, width, (int) (width - (tasks - 1L) * columnsPerTask));
    usual = tasks == 1 ? last : bundle(transform, width, columnsPerTask);
  }

  private static Bundle bundle(PencilTransform transform, long width, int columns) {
    int height = transform.length();
    long rowStride = width * COMPLEX_BYTES;
    return new Bundle(
        Math.ceilDiv(columns, LANES),
        new ColumnExchange(height, rowStride, columns, transform::samplePosition),
        new ColumnExchange(height, rowStride, columns, transform::frequencyPosition));
  }

  @Override
  public int tasks() {
    return tasks;
  }

  @Override
  public long tileBytes() {
    return Math.max(usual.tiles, last.tiles) * oneTileBytes;
  }

  @Override
  public long scratchBytes() {
    return transform.scratchBytes();
  }

  @Override
  public void run(Call call, int plane, int task, MemorySegment tiles, MemorySegment scratch) {
    Bundle bundle = task == tasks - 1 ? last : usual;
    long first = plane * matrixBytes + (long) task * columnsPerTask * COMPLEX_BYTES;
    (call.forward() ? bundle.samples : bundle.frequencies).load(call.spectrum(), first, tiles);
    for (int tile = 0; tile < bundle.tiles; tile++) {
      if (call.forward()) {
        transform.forward(tiles, tile * oneTileBytes, scratch);
      } else {
        transform.inverse(tiles, tile * oneTileBytes, scratch);
      }
    }
    (call.forward() ? bundle.frequencies : bundle.samples).store(tiles, call.spectrum(), first);
  }
}
