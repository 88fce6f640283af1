package spfc.cli.format;

import io.jhdf.ObjectHeader;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spfc.cli.format.ChunkArray.Entry;
import spfc.cli.support.Names;
import spfc.engine.format.FormatException;
import spfc.engine.format.PackedValues;
import spfc.engine.format.StoredArray;
import spfc.fft.team.Team;

/**
 * The values of a chunked HDF5 dataset. jHDF would undo every filter on every chunk, although a
 * chunk's mask may say that some were skipped.
 */
final class Hdf5Chunks {

  /** HDF5 need not store the names of its own filters. */
  private static final Map<Integer, String> NAMES = Map.of(4, "szip", 5, "nbit", 6, "scaleoffset");

  /**
   * Garbage is collected after this many bytes of large chunks. Their arrays go straight to the old
   * generation, and would otherwise stay in memory for the whole run.
   */
  private static final int BYTES_PER_COLLECTION = 1 << 23;

  private static final int LARGE_CHUNK_BYTES = 250_000;

  private final String name;
  private final HdfBackingStorage storage;
  private final PackedValues values;
  private final int[] sides;
  private final int[] chunk;
  private final int chunkBytes;
  private final List<FilterInfo> filters;
  private final ChunkIndex index;
  private final boolean unfilteredEdges;

  /** Reads the index of the dataset that messages call {@code name}. */
  Hdf5Chunks(
      String name, HdfBackingStorage storage, ChunkedDatasetBase dataset, PackedValues values)
      throws FormatException {
    this.name = name;
    this.storage = storage;
    this.values = values;
    sides = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    chunkBytes = IntStream.of(chunk).reduce(values.type().bytes(), Math::multiplyExact);
    ObjectHeader header = dataset.getHeader();
    filters =
        header.hasMessageOfType(FilterPipelineMessage.class)
            ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
            : List.of();
    index = ChunkIndex.of(storage, dataset, chunkBytes);
    unfilteredEdges = ChunkIndex.hasUnfilteredEdges(storage, dataset);
  }

  /** Passes on every value, on the current team. */
  void forEach(StoredArray.Sink sink) {
    int count = IntStream.range(0, sides.length).map(this::chunks).reduce(1, Math::multiplyExact);
    Team.current()
        .run(
            count,
            (number, _) -> {
              var corner = new int[sides.length];
              for (int axis = sides.length - 1, rest = number; axis >= 0; rest /= chunks(axis--)) {
                corner[axis] = rest % chunks(axis) * chunk[axis];
              }
              try {
                pass(corner, decode(corner), sink);
              } catch (FormatException fault) {
                throw new UncheckedIOException(fault);
              }
              if (chunkBytes >= LARGE_CHUNK_BYTES
                  && (number + 1) % Math.ceilDiv(BYTES_PER_COLLECTION, chunkBytes) == 0) {
                System.gc();
              }
            });
  }

  private int chunks(int axis) {
    return Math.ceilDiv(sides[axis], chunk[axis]);
  }

  private ByteBuffer decode(int[] corner) throws FormatException {
    Entry entry = index.at(corner).orElse(null);
    if (entry == null) {
      throw new FormatException(
          name + " has chunks that were never written; write all of its values");
    }
    if (entry.bytes() > storage.size()) {
      throw new IllegalArgumentException("a chunk is larger than the file");
    }
    var bytes = new byte[entry.bytes()];
    storage.readBufferFromAddress(entry.address(), bytes.length).get(bytes);
    boolean filtered =
        !unfilteredEdges
            || IntStream.range(0, sides.length)
                .allMatch(axis -> chunk[axis] <= sides[axis] - corner[axis]);
    for (int place = filters.size() - 1; filtered && place >= 0; place--) {
      if (!entry.skipped().get(place)) {
        bytes = undo(filters.get(place), bytes);
      }
    }
    if (bytes.length != chunkBytes) {
      throw new IllegalArgumentException("a chunk has the wrong size");
    }
    return ByteBuffer.wrap(bytes).order(values.order());
  }

  private byte[] undo(FilterInfo used, byte[] bytes) throws FormatException {
    int[] parameters = used.getData();
    // These are the numbers under which the HDF Group registers the filters.
    return switch (used.getId()) {
      case 1 -> new DeflatePipelineFilter().decode(bytes, parameters);
      case 2 -> new ByteShuffleFilter().decode(bytes, parameters);
      case 3 -> Fletcher32.decode(bytes);
      case 32_000 -> Lzf.decode(bytes, parameters);
      case 32_004 -> new Lz4Filter().decode(bytes, parameters);
      case 32_008 -> new BitShuffleFilter().decode(bytes, parameters);
      default ->
          throw new FormatException(
              "%s uses the HDF5 filter %s (number %s), which spfc cannot read; save it with gzip or none"
                  .formatted(
                      name,
                      NAMES.getOrDefault(used.getId(), Names.shorten(used.getName())),
                      used.getId()));
    };
  }

  /** Passes on a chunk row by row, without the part that lies beyond the edges of the dataset. */
  private void pass(int[] corner, ByteBuffer bytes, StoredArray.Sink sink) throws FormatException {
    int last = sides.length - 1;
    int rowBytes = chunk[last] * values.type().bytes();
    int usedBytes = Math.min(chunk[last], sides[last] - corner[last]) * values.type().bytes();
    for (int row = 0; row < chunkBytes / rowBytes; row++) {
      long first = corner[last];
      long stride = sides[last];
      boolean inside = true;
      for (int axis = last - 1, rest = row; axis >= 0; rest /= chunk[axis--]) {
        long position = (long) corner[axis] + rest % chunk[axis];
        inside &= position < sides[axis];
        first += stride * position;
        stride *= sides[axis];
      }
      if (inside) {
        values.read(name, bytes.slice(row * rowBytes, usedBytes), first, sink);
      }
    }
  }
}
