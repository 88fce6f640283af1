package spfc.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.ObjectHeader;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import spfc.cli.format.ChunkArray.Entry;

/** Finds the chunks of an HDF5 dataset, in each of the format's six kinds of index. */
@FunctionalInterface
interface ChunkIndex {
  /** The chunk that begins at these indices of the dataset, if it was ever written. */
  Optional<Entry> at(int[] corner);

  /** Reads the index of a dataset whose chunks have {@code bytes} before any filter. */
  static ChunkIndex of(HdfBackingStorage storage, ChunkedDatasetBase dataset, int bytes) {
    ObjectHeader header = dataset.getHeader();
    long[] sides = dataset.getDimensionsAsLong();
    if (header.hasMessageOfType(ChunkedDataLayoutMessage.class)) {
      long address = header.getMessageOfType(ChunkedDataLayoutMessage.class).getBTreeAddress();
      return byCorner(
          address < 0
              ? List.of()
              : BTreeV1.createDataBTree(storage, address, sides.length).getChunks());
    }
    var layout = header.getMessageOfType(ChunkedDataLayoutMessageV4.class);
    long address = layout.getAddress();
    if (address < 0) {
      return byCorner(List.of());
    }
    var info = new DatasetInfo(bytes, sides, dataset.getChunkDimensions());
    return switch (layout.getIndexingType()) {
      case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
          byCorner(new SingleChunkIndex(layout, info).getAllChunks());
      case ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX ->
          byCorner(new BTreeIndex(storage, address, info).getAllChunks());
      case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
          byNumber(
              dataset,
              number -> Optional.of(new Entry(address + number * bytes, bytes, new BitSet())));
      default -> {
        var array = new ChunkArray(storage, bytes);
        Map<Long, Entry> entries =
            layout.getIndexingType() == ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX
                ? array.readFixed(address)
                : array.readExtensible(address);
        yield byNumber(dataset, number -> Optional.ofNullable(entries.get(number)));
      }
    };
  }

  /**
   * Whether the chunks that reach beyond the dataset are stored without its filters. jHDF drops
   * that flag, so this finds the layout message in the dataset's header by its other bytes.
   */
  static boolean hasUnfilteredEdges(HdfBackingStorage storage, ChunkedDatasetBase dataset) {
    if (!dataset.getHeader().hasMessageOfType(ChunkedDataLayoutMessageV4.class)) {
      return false;
    }
    long left = storage.size() - storage.getUserBlockSize() - dataset.getAddress();
    String header =
        ISO_8859_1
            .decode(storage.readBufferFromAddress(dataset.getAddress(), (int) Math.min(left, 4096)))
            .toString();
    // Version 4, chunked, the flags, the rank + 1, the width of a side, and the first side.
    int[] sides = dataset.getChunkDimensions();
    for (int at = header.indexOf("\4\2");
        at >= 0 && at + 5 < header.length();
        at = header.indexOf("\4\2", at + 1)) {
      if (header.charAt(at + 2) < 4
          && header.charAt(at + 3) == sides.length + 1
          && header.charAt(at + 5) == sides[0] % 256) {
        return header.charAt(at + 2) % 2 == 1;
      }
    }
    return false;
  }

  private static ChunkIndex byCorner(Collection<Chunk> chunks) {
    var entries = new HashMap<List<Long>, Entry>();
    for (Chunk chunk : chunks) {
      entries.put(
          LongStream.of(chunk.getChunkOffset()).boxed().toList(),
          new Entry(chunk.getAddress(), chunk.getSize(), chunk.getFilterMask()));
    }
    return corner ->
        Optional.ofNullable(entries.get(IntStream.of(corner).asLongStream().boxed().toList()));
  }

  /**
   * Chunks are numbered in C order over the largest shape that the dataset may grow to, with an
   * unlimited axis, whose limit reads as −1, moved to the front.
   */
  private static ChunkIndex byNumber(
      ChunkedDatasetBase dataset, LongFunction<Optional<Entry>> entries) {
    long[] limits = dataset.getMaxSize();
    int[] chunk = dataset.getChunkDimensions();
    List<Integer> axes =
        IntStream.range(0, limits.length)
            .boxed()
            .sorted(Comparator.comparing(axis -> limits[axis] >= 0))
            .toList();
    return corner -> {
      long number = 0;
      for (int axis : axes) {
        number = number * Math.ceilDiv(limits[axis], chunk[axis]) + corner[axis] / chunk[axis];
      }
      return entries.apply(number);
    };
  }
}
