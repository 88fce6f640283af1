package spfc.engine.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * How an array's numbers follow one another, without gaps.
 *
 * @param fortran whether the first axis varies fastest, instead of the last
 * @param shape the length of each axis, as NumPy gives it
 */
public record PackedValues(NpyType type, ByteOrder order, boolean fortran, List<Integer> shape) {
  static final int CHUNK_VALUES = 1 << 14;

  /** The number of values. */
  public long size() {
    return shape.stream().mapToLong(Integer::longValue).reduce(1, Math::multiplyExact);
  }

  /**
   * Passes on every value of a stream.
   *
   * @throws FormatException if the stream ends early or a value is not finite; {@code name} is
   *     blamed
   */
  public void read(String name, InputStream in, StoredArray.Sink sink) throws IOException {
    for (long first = 0, size = size(); first < size; first += CHUNK_VALUES) {
      int bytes = (int) Math.min(CHUNK_VALUES, size - first) * type.bytes();
      byte[] chunk = in.readNBytes(bytes);
      if (chunk.length < bytes) {
        throw new FormatException(name + " ends before its last value; save or copy it again");
      }
      read(name, ByteBuffer.wrap(chunk), first, sink);
    }
  }

  /** The same for the values from number {@code first} on. */
  void read(String name, ByteBuffer chunk, long first, StoredArray.Sink sink)
      throws FormatException {
    int[] sides = shape.stream().mapToInt(Integer::intValue).toArray();
    chunk.order(order);
    for (long stored = first; chunk.hasRemaining(); stored++) {
      pass(name, sides, fortran, stored, type.read(chunk), sink);
    }
  }

  /** Passes on the value with the number {@code stored} in its file, unless it is not finite. */
  public static void pass(
      String name, int[] shape, boolean fortran, long stored, double value, StoredArray.Sink sink)
      throws FormatException {
    long index = fortran ? fromFortranOrder(stored, shape) : stored;
    if (!Double.isFinite(value)) {
      var position = new long[shape.length];
      long rest = index;
      for (int axis = shape.length - 1; axis >= 0; axis--) {
        position[axis] = rest % shape[axis];
        rest /= shape[axis];
      }
      throw new FormatException(
          "%s holds %s at index %s; every value must be finite"
              .formatted(name, value, Arrays.toString(position)));
    }
    sink.accept(index, value);
  }

  /** The index in C order of the value stored at {@code stored} with the first axis fastest. */
  private static long fromFortranOrder(long stored, int[] shape) {
    long index = 0;
    long rest = stored;
    for (int points : shape) {
      index = index * points + rest % points;
      rest /= points;
    }
    return index;
  }
}
