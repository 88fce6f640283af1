package spfc.cli.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.engine.format.Framing;
import spfc.engine.problem.Precision;

/**
 * An HDF5 file with one contiguous dataset, {@code /phi}, whose attributes are {@code time}, {@code
 * spacing}, {@code length} and, if the box is tilted, {@code cell}.
 *
 * <p>The layout is fixed: a superblock, the root group's header, the dataset's header, the values.
 * Unlike a library's, it can be both streamed and mapped back at any size, and its bytes never
 * vary. Names and numbers are those of the HDF5 file format specification.
 */
final class Hdf5 {
  private static final byte[] SIGNATURE = "\211HDF\r\n\032\n".getBytes(ISO_8859_1);
  private static final long UNDEFINED = -1;

  private static final int ROOT_ADDRESS = 96;
  private static final int DATASET_ADDRESS = 256;
  private static final int VALUES_ADDRESS = 1024;

  private static final int DATASPACE = 0x01;
  private static final int LINK_INFO = 0x02;
  private static final int DATATYPE = 0x03;
  private static final int FILL_VALUE = 0x05;
  private static final int LINK = 0x06;
  private static final int LAYOUT = 0x08;
  private static final int GROUP_INFO = 0x0a;
  private static final int ATTRIBUTE = 0x0c;

  private Hdf5() {}

  static Framing framing(Grid grid, double time, Precision precision) {
    return framing(grid, time, precision, true);
  }

  /** The layout in a run directory of format 1, which lacked the message for the fill value. */
  static Framing framingOfFormat1(Grid grid, double time) {
    return framing(grid, time, Precision.DOUBLE, false);
  }

  private static Framing framing(Grid grid, double time, Precision precision, boolean fillValue) {
    long valueBytes = grid.size() * precision.bytes();
    return new Framing(
        new Bytes()
            .add(superblock(VALUES_ADDRESS + valueBytes))
            .padTo(ROOT_ADDRESS)
            .add(rootGroup())
            .padTo(DATASET_ADDRESS)
            .add(dataset(grid, time, precision, fillValue))
            .padTo(VALUES_ADDRESS)
            .toArray());
  }

  private static Bytes superblock(long fileBytes) {
    return new Bytes()
        .add(SIGNATURE)
        .int8(0, 0, 0, 0, 0) // version 0 of the superblock and its parts
        .int8(Long.BYTES, Long.BYTES, 0) // sizes of addresses and lengths
        .int16(4, 16) // the default B-tree ranks
        .int32(0) // consistency flags
        .int64(0, UNDEFINED, fileBytes, UNDEFINED) // base, free space, end of file, driver
        .int64(0, ROOT_ADDRESS, 0, 0, 0); // the root's symbol table entry, with nothing cached
  }

  /** A compact group, which keeps its links in its header and so needs no B-tree or heap. */
  private static Bytes rootGroup() {
    byte[] name = "phi".getBytes(ISO_8859_1);
    return objectHeader(
        message(LINK_INFO, new Bytes().int8(0, 0).int64(UNDEFINED, UNDEFINED)),
        message(GROUP_INFO, new Bytes().int8(0, 0)),
        message(LINK, new Bytes().int8(1, 0, name.length).add(name).int64(DATASET_ADDRESS)));
  }

  private static Bytes dataset(Grid grid, double time, Precision precision, boolean fillValue) {
    Bytes axes = dataspace(grid.dimension());
    Bytes contiguous =
        new Bytes().int8(3, 1).int64(VALUES_ADDRESS, grid.size() * precision.bytes());
    var messages =
        new ArrayList<>(
            List.of(
                message(DATASPACE, dataspace(grid.shape())),
                message(DATATYPE, datatype(precision))));
    if (fillValue) {
      // Version 2, allocated early, filled only if a value is set, and the default value: no bytes.
      messages.add(message(FILL_VALUE, new Bytes().int8(2, 1, 2, 1).int32(0)));
    }
    messages.add(message(LAYOUT, contiguous));
    messages.add(attribute("time", dataspace(), time));
    messages.add(attribute("spacing", axes, perAxis(grid, grid::spacing)));
    messages.add(attribute("length", axes, perAxis(grid, grid::length)));
    if (grid.isTilted()) {
      double[] edges =
          grid.edges().stream().flatMap(List::stream).mapToDouble(entry -> entry).toArray();
      messages.add(attribute("cell", dataspace(grid.dimension(), grid.dimension()), edges));
    }
    return objectHeader(messages.toArray(Bytes[]::new));
  }

  private static double[] perAxis(Grid grid, IntToDoubleFunction value) {
    return IntStream.range(0, grid.dimension()).mapToDouble(value).toArray();
  }

  private static Bytes objectHeader(Bytes... messages) {
    var body = new Bytes();
    Arrays.stream(messages).forEach(body::add);
    // Version 1, the number of messages, one reference, the size.
    return new Bytes().int8(1, 0).int16(messages.length).int32(1, body.size()).align().add(body);
  }

  private static Bytes message(int type, Bytes body) {
    return new Bytes().int16(type, body.align().size()).int32(0).add(body);
  }

  private static Bytes attribute(String name, Bytes dataspace, double... values) {
    byte[] terminated = (name + '\0').getBytes(ISO_8859_1);
    Bytes datatype = datatype(Precision.DOUBLE);
    var body = new Bytes().int8(1, 0).int16(terminated.length, datatype.size(), dataspace.size());
    body.add(terminated).align().add(datatype).align().add(dataspace).align();
    body.int64(Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
    return message(ATTRIBUTE, body);
  }

  /** A shape, slowest axis first; a scalar has no axes. */
  private static Bytes dataspace(int... shape) {
    long[] sizes = Arrays.stream(shape).asLongStream().toArray();
    return new Bytes().int8(1, shape.length).align().int64(sizes);
  }

  private static Bytes datatype(Precision precision) {
    int bits = Byte.SIZE * precision.bytes();
    int mantissa = (precision == Precision.DOUBLE ? Double.PRECISION : Float.PRECISION) - 1;
    int exponent = bits - 1 - mantissa;
    return new Bytes()
        .int8(
            0x11, 0x20, bits - 1,
            0) // floating point, little-endian, implied leading bit, sign last
        .int32(precision.bytes())
        .int16(0, bits) // bit offset and precision
        .int8(
            mantissa, exponent, 0,
            mantissa) // position and size of the exponent, then of the mantissa
        .int32((1 << (exponent - 1)) - 1); // the exponent's bias
  }

  /** A little-endian record under construction. */
  private static final class Bytes {
    private final ByteBuffer buffer =
        ByteBuffer.allocate(VALUES_ADDRESS).order(ByteOrder.LITTLE_ENDIAN);

    Bytes int8(int... values) {
      Arrays.stream(values).forEach(value -> buffer.put((byte) value));
      return this;
    }

    Bytes int16(int... values) {
      Arrays.stream(values).forEach(value -> buffer.putShort((short) value));
      return this;
    }

    Bytes int32(int... values) {
      Arrays.stream(values).forEach(buffer::putInt);
      return this;
    }

    Bytes int64(long... values) {
      Arrays.stream(values).forEach(buffer::putLong);
      return this;
    }

    Bytes add(byte[] bytes) {
      buffer.put(bytes);
      return this;
    }

    Bytes add(Bytes other) {
      return add(other.toArray());
    }

    Bytes padTo(int size) {
      return add(new byte[size - size()]);
    }

    Bytes align() {
      return padTo(Math.ceilDiv(size(), Long.BYTES) * Long.BYTES);
    }

    int size() {
      return buffer.position();
    }

    byte[] toArray() {
      return Arrays.copyOf(buffer.array(), size());
    }
  }
}
