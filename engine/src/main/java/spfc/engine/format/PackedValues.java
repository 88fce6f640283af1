package spfc.engine.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spfc.engine.file.SharedFile;
import spfc.fft.team.Team;

/**
 * How an array's numbers follow one another, without gaps.
 *
 * @param fortran whether the first axis varies fastest, instead of the last
 * @param shape the length of each axis, as NumPy gives it
 */
public record PackedValues(NpyType type, ByteOrder order, boolean fortran, List<Integer> shape) {
  private static final int CHUNK_VALUES = 1 << 14;

  /** The number of values. */
  public long size() {
    return shape.stream().mapToLong(Integer::longValue).reduce(1, Math::multiplyExact);
  }

  /**
   * Passes on every value of a stream.
   *
   * @throws FormatException if the stream ends early or a value is not finite; the message calls
   *     the source {@code name}
   */
  public void read(String name, InputStream in, StoredArray.Sink sink) throws IOException {
    for (long first = 0, size = size(); first < size; first += CHUNK_VALUES) {
      int bytes = (int) Math.min(CHUNK_VALUES, size - first) * type.bytes();
      byte[] chunk = in.readNBytes(bytes);
      if (chunk.length < bytes) {
        throw endsEarly(name);
      }
      read(name, ByteBuffer.wrap(chunk), first, sink);
    }
  }

  /**
   * Passes on the values that begin at an offset in a file, on the current team.
   *
   * @throws FormatException for the first value in the file that is not finite; the message calls
   *     the source {@code name}
   */
  public void read(String name, Path file, long offset, StoredArray.Sink sink) throws IOException {
    Optional<FormatException> fault;
    try (var shared = SharedFile.open(file)) {
      if (size() > (shared.size() - offset) / type.bytes()) {
        throw endsEarly(name);
      }
      fault =
          Team.current()
              .map(
                  Math.toIntExact(Math.ceilDiv(size(), CHUNK_VALUES)),
                  chunk -> readChunk(name, shared, offset, (long) chunk * CHUNK_VALUES, sink))
              .stream()
              .flatMap(Optional::stream)
              .findFirst();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
    if (fault.isPresent()) {
      throw fault.get();
    }
  }

  /** Passes on a buffer's values, of which the first has the number {@code first} in its file. */
  public void read(String name, ByteBuffer chunk, long first, StoredArray.Sink sink)
      throws FormatException {
    int[] sides = shape.stream().mapToInt(Integer::intValue).toArray();
    chunk.order(order);
    for (long stored = first; chunk.hasRemaining(); stored++) {
      pass(name, sides, fortran, stored, type.read(chunk), sink);
    }
  }

  /** Passes on a chunk of values, up to any that is not finite, whose fault it returns. */
  private Optional<FormatException> readChunk(
      String name, SharedFile file, long offset, long first, StoredArray.Sink sink) {
    int count = (int) Math.min(CHUNK_VALUES, size() - first);
    if (!fortran && !sink.wants(first, count)) {
      return Optional.empty();
    }
    var chunk = ByteBuffer.allocate(count * type.bytes());
    file.read(offset + first * type.bytes(), MemorySegment.ofBuffer(chunk));
    try {
      read(name, chunk, first, sink);
      return Optional.empty();
    } catch (FormatException fault) {
      return Optional.of(fault);
    }
  }

  private static FormatException endsEarly(String name) {
    return new FormatException(name + " ends before its last value; save or copy it again");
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
