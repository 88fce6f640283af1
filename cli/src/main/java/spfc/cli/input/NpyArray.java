package spfc.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import spfc.cli.support.InputException;
import spfc.fft.team.Cancellation;

/** An array as {@code numpy.save} writes it. */
record NpyArray(Path file, NpyHeader header, long size) implements StoredArray {
  private static final int CHUNK_VALUES = 1 << 14;

  /** Reads the header, and checks that the file is as long as the header says. */
  static NpyArray open(Path file) throws IOException {
    var header = NpyHeader.read(file);
    BigInteger size =
        header.shape().stream()
            .map(BigInteger::valueOf)
            .reduce(BigInteger.ONE, BigInteger::multiply);
    BigInteger expected = size.multiply(BigInteger.valueOf(header.type().bytes()));
    long found = Files.size(file) - header.bytes();
    int excess = BigInteger.valueOf(found).compareTo(expected);
    if (excess != 0) {
      throw new InputException(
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

  @Override
  public void forEach(Sink sink) throws IOException {
    NpyType type = header.type();
    int[] shape = shape();
    var chunk = ByteBuffer.allocate(CHUNK_VALUES * type.bytes()).order(header.order()).limit(0);
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(header.bytes());
      for (long stored = 0; stored < size; stored++) {
        if (!chunk.hasRemaining()) {
          refill(chunk, in, (int) Math.min(CHUNK_VALUES, size - stored) * type.bytes());
        }
        double value = type.read(chunk);
        long index = header.fortran() ? fromFortranOrder(stored, shape) : stored;
        if (!Double.isFinite(value)) {
          throw new InputException(
              "%s holds %s at index %s; every value must be finite"
                  .formatted(file, value, Arrays.toString(position(index, shape))));
        }
        sink.accept(index, value);
      }
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is our own, and wraps a whole array.
  private void refill(ByteBuffer chunk, InputStream in, int bytes) throws IOException {
    Cancellation.check();
    if (in.readNBytes(chunk.array(), 0, bytes) < bytes) {
      throw new IOException(file + " shrank while it was read");
    }
    chunk.clear().limit(bytes);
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
