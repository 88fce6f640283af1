package spfc.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.IOUtils;
import spfc.cli.support.Names;
import spfc.engine.format.NpyType;
import spfc.engine.format.PackedValues;
import spfc.engine.format.StoredArray;

/**
 * Streams one variable of a MATLAB file of version 5 to 7, as MathWorks' "MAT-File Format" lays it
 * out. {@code A(y, x)} is the value at (x, y). Of anything but real numbers, only the class is
 * read.
 */
final class MatReader implements Closeable {
  private static final int HEADER_BYTES = 128;
  private static final int TAG_BYTES = 8;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int DOUBLE_CLASS = 6;
  private static final int UINT64_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;

  /** The most bytes in a variable's name or sizes. */
  private static final int LONGEST_PART = 4096;

  /** The types in which values are stored, which may be narrower than their class. */
  private static final Map<Integer, NpyType> TYPES =
      Map.of(
          1,
          NpyType.I1,
          2,
          NpyType.U1,
          3,
          NpyType.I2,
          4,
          NpyType.U2,
          5,
          NpyType.I4,
          6,
          NpyType.U4,
          7,
          NpyType.F4,
          9,
          NpyType.F8,
          12,
          NpyType.I8,
          13,
          NpyType.U8);

  /** The type and size that precede an element, and the count of padding bytes after it. */
  private record Tag(int type, long bytes, int padding) {}

  private final Path file;
  private final ByteOrder order;
  private final long start;
  private InputStream in;

  private MatReader(Path file, ByteOrder order, long start) throws IOException {
    this.file = file;
    this.order = order;
    this.start = start;
    in = new BufferedInputStream(Files.newInputStream(file));
  }

  static List<NamedArray> list(Path file) throws IOException {
    ByteOrder order;
    try (var reader = new MatReader(file, ByteOrder.BIG_ENDIAN, 0)) {
      boolean little = reader.read(HEADER_BYTES).get(HEADER_BYTES - 1) == 'M';
      order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }
    var arrays = new ArrayList<NamedArray>();
    long size = Files.size(file);
    for (long start = HEADER_BYTES; start < size; ) {
      try (var reader = new MatReader(file, order, start)) {
        start += TAG_BYTES + reader.enter().bytes();
        if (start > size) {
          throw new EOFException();
        }
        reader.describe().ifPresent(arrays::add);
      }
    }
    return arrays;
  }

  /** Moves to the variable's first part, and returns the tag that it has in the file. */
  private Tag enter() throws IOException {
    in.skipNBytes(start);
    Tag outer = tag();
    if (outer.type() == COMPRESSED) {
      in = new InflaterInputStream(in);
    }
    if ((outer.type() == COMPRESSED ? tag() : outer).type() != MATRIX) {
      throw new IOException("it holds something that is no variable");
    }
    return outer;
  }

  /**
   * Reads the variable's class, shape and name, and stops at its values. It is empty unless they
   * are real numbers with a name: MATLAB keeps its objects' contents in a nameless array.
   */
  private Optional<NamedArray> describe() throws IOException {
    int flags = part().getInt();
    int kind = flags & 0xff;
    if (kind < DOUBLE_CLASS || kind > UINT64_CLASS || (flags & COMPLEX_FLAG) != 0) {
      return Optional.empty();
    }
    var sides = new ArrayList<Long>();
    for (ByteBuffer numbers = part(); numbers.hasRemaining(); ) {
      sides.add((long) numbers.getInt());
    }
    String name = ISO_8859_1.decode(part()).toString();
    return name.isEmpty()
        ? Optional.empty()
        : Optional.of(new NamedArray(name, sides, this::readAgain));
  }

  private void readAgain(NamedArray array, StoredArray.Sink sink) throws IOException {
    try (var reader = new MatReader(file, order, start)) {
      boolean compressed = reader.enter().type() == COMPRESSED;
      reader.describe();
      Tag tag = reader.tag();
      NpyType type = TYPES.get(tag.type());
      if (type == null) {
        throw new IOException("a variable's values have the unknown type " + tag.type());
      }
      PackedValues values = array.packed(type, order, true);
      if (tag.bytes() != values.size() * type.bytes()) {
        throw new IOException("a variable does not have the bytes of its size");
      }
      values.read(file + ":" + Names.shorten(array.name()), reader.in, sink);
      // Only the end of a compressed stream verifies its checksum.
      if (compressed && reader.in.readNBytes(TAG_BYTES).length == TAG_BYTES) {
        throw new IOException("a variable has more bytes than its size allows");
      }
    }
  }

  private ByteBuffer part() throws IOException {
    Tag tag = tag();
    if (tag.bytes() > LONGEST_PART) {
      throw new IOException("a variable's name or size is too long");
    }
    return read((int) tag.bytes() + tag.padding()).limit((int) tag.bytes());
  }

  /**
   * Reads a tag. An element of up to four bytes may have its size in the upper half of its type.
   */
  private Tag tag() throws IOException {
    int word = read(Integer.BYTES).getInt();
    int small = word >>> Short.SIZE;
    if (small != 0) {
      return new Tag(word & 0xffff, small, Math.floorMod(-small, Integer.BYTES));
    }
    long bytes = Integer.toUnsignedLong(read(Integer.BYTES).getInt());
    return new Tag(word, bytes, Math.floorMod(-bytes, TAG_BYTES));
  }

  private ByteBuffer read(int count) throws IOException {
    return ByteBuffer.wrap(IOUtils.readFully(in, count)).order(order);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
