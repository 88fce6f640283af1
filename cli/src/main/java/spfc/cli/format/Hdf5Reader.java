package spfc.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import spfc.cli.support.Names;
import spfc.engine.format.FormatException;
import spfc.engine.format.NpyType;
import spfc.engine.format.PackedValues;
import spfc.engine.format.StoredArray;
import spfc.fft.team.Team;

/**
 * The datasets of an HDF5 file; no link is followed. MATLAB 7.3 stores an array with its axes
 * reversed, which is undone, so that it reads as from the older format.
 */
final class Hdf5Reader {
  static {
    FilterManager.addFilter(new Fletcher32());
  }

  private final Path file;
  private final boolean matlab;
  private final List<NamedArray> arrays = new ArrayList<>();
  private final Set<Long> groupsSeen = new HashSet<>();

  private Hdf5Reader(Path file) throws IOException {
    this.file = file;
    try (InputStream in = Files.newInputStream(file)) {
      matlab = isMatlab(new String(in.readNBytes(16), ISO_8859_1));
    }
  }

  static boolean isMatlab(String start) {
    return start.matches("(?s)MATLAB 7\\.\\d MAT.*");
  }

  static List<NamedArray> list(Path file) throws IOException {
    var reader = new Hdf5Reader(file);
    try (var hdf = new HdfFile(file)) {
      reader.visit(hdf);
    }
    return reader.arrays;
  }

  private void visit(Group group) {
    for (Node node : group.getChildren().values()) {
      // MATLAB keeps the contents of its cells in a group whose name begins so.
      if (node.isLink() || (matlab && node.getName().startsWith("#"))) {
        continue;
      }
      if (node instanceof Group inner && groupsSeen.add(inner.getAddress())) {
        visit(inner);
      } else if (node instanceof Dataset dataset
          && type(dataset).isPresent()
          && !isMatlabText(dataset)) {
        List<Long> sides = LongStream.of(dataset.getDimensionsAsLong()).boxed().toList();
        String path = dataset.getPath();
        arrays.add(
            new NamedArray(
                path.substring(1),
                matlab ? sides.reversed() : sides,
                box(dataset),
                (array, sink) -> read(path, array, sink)));
      }
    }
  }

  private static boolean isMatlabText(Dataset dataset) {
    Attribute kind = dataset.getAttribute("MATLAB_class");
    return kind != null && "char".equals(kind.getData());
  }

  /** As spfc writes it. */
  private static List<Double> box(Dataset dataset) {
    Attribute length = dataset.getAttribute("length");
    return length != null && length.getSize() <= 3 && length.getData() instanceof double[] sides
        ? DoubleStream.of(sides).boxed().toList()
        : List.of();
  }

  /** Only the types that use all their bits in the usual way. */
  private static Optional<NpyType> type(Dataset dataset) {
    int bytes = dataset.getDataType().getSize();
    return switch (dataset.getDataType()) {
      case FloatingPoint real
          when real.getBitPrecision() == 8 * bytes
              && real.getExponentSize() == (bytes == 8 ? 11 : bytes == 4 ? 8 : 5) ->
          NpyType.of("f" + bytes);
      case FixedPoint whole when whole.getBitPrecision() == 8 * bytes ->
          NpyType.of((whole.isSigned() ? "i" : "u") + bytes);
      default -> Optional.empty();
    };
  }

  private void read(String path, NamedArray array, StoredArray.Sink sink) throws IOException {
    String name = file + ":" + Names.shorten(array.name());
    try (var hdf = new HdfFile(file)) {
      Dataset dataset = hdf.getDatasetByPath(path);
      PackedValues values =
          array.packed(
              type(dataset).orElseThrow(),
              ((OrderedDataType) dataset.getDataType()).getByteOrder(),
              matlab);
      switch (dataset) {
        case ChunkedDataset chunked -> readChunks(name, chunked, values, sink);
        case ContiguousDataset plain -> {
          if (plain.getDataAddress() < 0) {
            throw new FormatException(
                name + " has no values in this file; write them, or save it whole");
          }
          try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(hdf.getUserBlockSize() + plain.getDataAddress());
            values.read(name, in, sink);
          }
        }
        default -> {
          Object flat = dataset.getDataFlat();
          int[] shape = array.shape();
          for (int stored = 0; stored < values.size(); stored++) {
            PackedValues.pass(
                name,
                shape,
                matlab,
                stored,
                ((Number) Array.get(flat, stored)).doubleValue(),
                sink);
          }
        }
      }
    }
  }

  /** The chunks at the far edges reach beyond the array. */
  private void readChunks(
      String name, ChunkedDataset dataset, PackedValues values, StoredArray.Sink sink) {
    int[] sides = dataset.getDimensions();
    int[] chunk = dataset.getChunkDimensions();
    int[] shape = values.shape().stream().mapToInt(Integer::intValue).toArray();
    int chunkSize = IntStream.of(chunk).reduce(1, Math::multiplyExact);
    int count =
        IntStream.range(0, sides.length)
            .map(axis -> Math.ceilDiv(sides[axis], chunk[axis]))
            .reduce(1, Math::multiplyExact);
    Team.current()
        .run(
            count,
            (number, _) -> {
              var corner = new int[sides.length];
              for (int axis = sides.length - 1, rest = number;
                  axis >= 0;
                  rest /= Math.ceilDiv(sides[axis], chunk[axis]), axis--) {
                corner[axis] = rest % Math.ceilDiv(sides[axis], chunk[axis]) * chunk[axis];
              }
              ByteBuffer bytes =
                  ByteBuffer.wrap(dataset.getDecompressedChunk(corner)).order(values.order());
              if (bytes.remaining() != (long) chunkSize * values.type().bytes()) {
                throw new IllegalArgumentException("a chunk has the wrong size");
              }
              for (int within = 0; within < chunkSize; within++) {
                double value = values.type().read(bytes);
                long stored = stored(within, corner, chunk, sides);
                try {
                  if (stored >= 0) {
                    PackedValues.pass(name, shape, matlab, stored, value, sink);
                  }
                } catch (FormatException fault) {
                  throw new UncheckedIOException(fault);
                }
              }
            });
  }

  /** The place in the dataset of a chunk's value, or −1 beyond its edge. */
  private static long stored(int within, int[] corner, int[] chunk, int[] sides) {
    long stored = 0;
    long stride = 1;
    for (int axis = sides.length - 1, rest = within;
        axis >= 0;
        stride *= sides[axis], rest /= chunk[axis--]) {
      int index = corner[axis] + rest % chunk[axis];
      if (index >= sides[axis]) {
        return -1;
      }
      stored += stride * index;
    }
    return stored;
  }
}
