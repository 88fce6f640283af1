package spfc.engine.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;
import spfc.fft.team.Team;

/** An array as {@code numpy.save} writes it. */
public final class NpyArray implements StoredArray {
  private static final int CHUNK_VALUES = 1 << 14;

  private final Path file;
  private final NpyHeader header;
  private final long size;

  private NpyArray(Path file, NpyHeader header, long size) {
    this.file = file;
    this.header = header;
    this.size = size;
  }

  /** Whether a file that begins so claims to be one. */
  public static boolean hasSignature(String start) {
    return start.startsWith(NpyHeader.MAGIC);
  }

  /** The framing in which spfc writes a field. */
  public static Framing framing(Grid grid) {
    return new Framing(NpyHeader.of(grid));
  }

  /** Reads the header, and checks that the file is as long as the header says. */
  public static NpyArray open(Path file) throws IOException {
    var header = NpyHeader.read(file);
    BigInteger size =
        header.shape().stream()
            .map(BigInteger::valueOf)
            .reduce(BigInteger.ONE, BigInteger::multiply);
    BigInteger expected = size.multiply(BigInteger.valueOf(header.type().bytes()));
    long found = Files.size(file) - header.bytes();
    int excess = BigInteger.valueOf(found).compareTo(expected);
    if (excess != 0) {
      throw new FormatException(
          "%s has %s bytes of values where its header promises %s; %s"
              .formatted(
                  file,
                  found,
                  expected,
                  excess < 0
                      ? "it was cut short, so save or copy it again"
                      : "save one array to a file"));
    }
    return new NpyArray(file, header, size.longValueExact());
  }

  @Override
  public int[] shape() {
    return header.shape().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Reads on the current team, and names the first value in the file that is not finite. */
  @Override
  public void forEach(Sink sink) throws IOException {
    Optional<String> fault;
    try (var shared = SharedFile.open(file)) {
      if (shared.size() != header.bytes() + size * header.type().bytes()) {
        throw new IOException(file + " changed while it was read");
      }
      int chunks = Math.toIntExact(Math.ceilDiv(size, CHUNK_VALUES));
      fault =
          Team.current()
              .map(chunks, chunk -> read(shared, (long) chunk * CHUNK_VALUES, sink))
              .stream()
              .flatMap(Optional::stream)
              .findFirst();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
    if (fault.isPresent()) {
      throw new FormatException(fault.get());
    }
  }

  /** Passes on a chunk of values, up to any that is not finite, of which it tells. */
  private Optional<String> read(SharedFile shared, long first, Sink sink) {
    NpyType type = header.type();
    int[] shape = shape();
    var chunk = ByteBuffer.allocate((int) Math.min(CHUNK_VALUES, size - first) * type.bytes());
    shared.read(
        header.bytes() + first * type.bytes(), MemorySegment.ofBuffer(chunk.order(header.order())));
    for (long stored = first; chunk.hasRemaining(); stored++) {
      double value = type.read(chunk);
      long index = header.fortran() ? fromFortranOrder(stored, shape) : stored;
      if (!Double.isFinite(value)) {
        return Optional.of(
            "%s holds %s at index %s; every value must be finite"
                .formatted(file, value, Arrays.toString(position(index, shape))));
      }
      sink.accept(index, value);
    }
    return Optional.empty();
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

  private static long[] position(long index, int[] shape) {
    var position = new long[shape.length];
    long rest = index;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      position[axis] = rest % shape[axis];
      rest /= shape[axis];
    }
    return position;
  }
}
