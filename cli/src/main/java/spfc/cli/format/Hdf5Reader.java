package spfc.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import spfc.cli.support.Names;
import spfc.engine.field.Component;
import spfc.engine.format.FormatException;
import spfc.engine.format.NpyType;
import spfc.engine.format.PackedValues;
import spfc.engine.format.StoredArray;

/**
 * The datasets of an HDF5 file; no link is followed. MATLAB 7.3 stores an array with its axes
 * reversed, which is undone, so that it reads as from the older format.
 */
final class Hdf5Reader {
  private static final String SIGNATURE = "\211HDF\r\n\32\n";
  private static final int SMALLEST_USER_BLOCK = 512;

  private final Path file;
  private final boolean matlab;
  private final long userBlock;
  private final List<NamedArray> arrays = new ArrayList<>();

  /**
   * The datasets of masks, text or records. They are listed only if the file has no field, so that
   * the refusal can name them.
   */
  private final List<NamedArray> others = new ArrayList<>();

  private final Set<Long> groupsSeen = new HashSet<>();

  private Hdf5Reader(Path file) throws IOException {
    this.file = file;
    try (InputStream in = Files.newInputStream(file)) {
      matlab = isMatlab(new String(in.readNBytes(16), ISO_8859_1));
    }
    userBlock = userBlock(file).orElse(0);
  }

  /**
   * The size of the user block, which precedes the signature and may hold anything; or empty if the
   * file is not HDF5.
   */
  static OptionalLong userBlock(Path file) throws IOException {
    try (var channel = FileChannel.open(file)) {
      for (long at = 0; at < channel.size(); at = Math.max(SMALLEST_USER_BLOCK, 2 * at)) {
        var found = ByteBuffer.allocate(SIGNATURE.length());
        channel.read(found, at);
        if (found.flip().equals(ISO_8859_1.encode(SIGNATURE))) {
          return OptionalLong.of(at);
        }
      }
    }
    return OptionalLong.empty();
  }

  static boolean isMatlab(String start) {
    return start.matches("(?s)MATLAB 7\\.\\d MAT.*");
  }

  static List<NamedArray> list(Path file) throws IOException {
    var reader = new Hdf5Reader(file);
    try (var hdf = reader.open()) {
      reader.visit(hdf);
    }
    if (reader.arrays.stream().allMatch(array -> array.sides().size() < 2)) {
      reader.arrays.addAll(reader.others);
    }
    return reader.arrays;
  }

  /** Names the feature that jHDF does not support. One such dataset hides its whole group. */
  static String describe(UnsupportedHdfException refusal) {
    String message = String.valueOf(refusal.getMessage());
    if (message.contains("Virtual storage")) {
      return "a virtual dataset";
    }
    return message.contains("External Data")
        ? "a dataset with external storage"
        : "a feature of HDF5 (" + message.replaceAll("\\p{Cc}", "?") + ")";
  }

  /**
   * Opens the file. jHDF refuses a user block that was put before a finished file, as {@code h5jam}
   * does, so it is then given only what follows the block.
   */
  private HdfFile open() throws IOException {
    try {
      return new HdfFile(file);
    } catch (HdfException refusal) {
      if (userBlock == 0 || !String.valueOf(refusal.getMessage()).contains("base address")) {
        throw refusal;
      }
      try (var channel = FileChannel.open(file)) {
        return HdfFile.fromByteBuffer(
            channel.map(MapMode.READ_ONLY, userBlock, channel.size() - userBlock));
      }
    }
  }

  private void visit(Group group) {
    for (Node node : group.getChildren().values()) {
      // MATLAB keeps the contents of its cells in a group whose name begins with #.
      if (node.isLink() || (matlab && node.getName().startsWith("#"))) {
        continue;
      }
      if (node instanceof Group inner && groupsSeen.add(inner.getAddress())) {
        visit(inner);
      } else if (node instanceof Dataset dataset && !isMatlabTextOrObject(dataset)) {
        List<Long> sides = LongStream.of(dataset.getDimensionsAsLong()).boxed().toList();
        String path = dataset.getPath();
        NamedArray.Reader reader = (array, sink) -> read(path, array, sink);
        (mayBeReal(dataset) ? arrays : others)
            .add(
                new NamedArray(
                    path.substring(1),
                    matlab ? sides.reversed() : sides,
                    box(dataset),
                    tilts(dataset),
                    reader));
      }
    }
  }

  private static boolean mayBeReal(Dataset dataset) {
    return dataset.getDataType() instanceof FloatingPoint
        || dataset.getDataType() instanceof FixedPoint
        || hasNamedType(dataset);
  }

  /** Whether the dataset refers to a named datatype. jHDF misreads the reference as a type. */
  private static boolean hasNamedType(Dataset dataset) {
    return ((DatasetBase) dataset)
        .getHeader()
        .getMessageOfType(DataTypeMessage.class)
        .isMessageShared();
  }

  private static boolean isMatlabTextOrObject(Dataset dataset) {
    Attribute kind = dataset.getAttribute("MATLAB_class");
    return (kind != null && "char".equals(kind.getData()))
        || dataset.getAttribute("MATLAB_object_decode") != null;
  }

  /** The sides of the box, from the attribute {@code length} that spfc writes; or none. */
  private static List<Double> box(Dataset dataset) {
    Attribute length = dataset.getAttribute("length");
    return length != null && length.getSize() <= 3 && length.getData() instanceof double[] sides
        ? DoubleStream.of(sides).boxed().toList()
        : List.of();
  }

  /** The tilts, from the attribute {@code cell} that spfc writes for a tilted box; or none. */
  private static List<Double> tilts(Dataset dataset) {
    Attribute cell = dataset.getAttribute("cell");
    int axes = box(dataset).size();
    return axes >= 2
            && cell != null
            && Arrays.equals(cell.getDimensions(), new int[] {axes, axes})
            && cell.getData() instanceof double[][] edges
        ? Component.of(axes).stream()
            .filter(Component::isShear)
            .map(shear -> edges[shear.column()][shear.row()])
            .toList()
        : List.of();
  }

  /** The type of the values, if it is an IEEE float or an integer that uses all its bits. */
  private static Optional<NpyType> type(Dataset dataset) {
    int bytes = dataset.getDataType().getSize();
    return switch (dataset.getDataType()) {
      case FloatingPoint real when isIeee(real) -> NpyType.of("f" + bytes);
      case FixedPoint whole when whole.getBitPrecision() == 8 * bytes ->
          NpyType.of((whole.isSigned() ? "i" : "u") + bytes);
      default -> Optional.empty();
    };
  }

  private static String describeType(Dataset dataset) {
    if (hasNamedType(dataset)) {
      return "a named (committed) datatype";
    }
    return switch (dataset.getDataType()) {
      case FloatingPoint _ -> "long doubles or other unusual floats";
      case FixedPoint _ -> "integers of an unusual width";
      case EnumDataType _ -> "booleans or an enumeration";
      case CompoundDataType _ -> "complex numbers or records";
      default -> "values that are no numbers";
    };
  }

  private static boolean isIeee(FloatingPoint real) {
    int bits = 8 * real.getSize();
    int exponentBits = bits == 64 ? 11 : bits == 32 ? 8 : 5;
    return real.getBitPrecision() == bits
        && real.getExponentSize() == exponentBits
        && real.getExponentLocation() == bits - 1 - exponentBits
        && real.getMantissaSize() == bits - 1 - exponentBits
        && real.getExponentBias() == (1 << (exponentBits - 1)) - 1;
  }

  private void read(String path, NamedArray array, StoredArray.Sink sink) throws IOException {
    String name = file + ":" + Names.shorten(array.name());
    try (var hdf = open()) {
      Dataset dataset = hdf.getDatasetByPath(path);
      Optional<NpyType> type = hasNamedType(dataset) ? Optional.empty() : type(dataset);
      if (type.isEmpty()) {
        throw new FormatException(
            "%s has %s, which spfc cannot read; save it as plain float64"
                .formatted(name, describeType(dataset)));
      }
      PackedValues values =
          array.packed(
              type.get(), ((OrderedDataType) dataset.getDataType()).getByteOrder(), matlab);
      switch (dataset) {
        case ChunkedDatasetBase chunked ->
            new Hdf5Chunks(name, hdf.getHdfBackingStorage(), chunked, values).forEach(sink);
        case ContiguousDataset plain -> {
          if (plain.getDataAddress() < 0) {
            throw new FormatException(
                name + " has no values in this file; write them, or save it whole");
          }
          values.read(name, file, userBlock + plain.getDataAddress(), sink);
        }
        default -> {
          ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer();
          compact.limit(Math.toIntExact(values.size() * values.type().bytes()));
          values.read(name, compact, 0, sink);
        }
      }
    }
  }
}
