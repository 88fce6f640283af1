package spfc.engine.format;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import spfc.engine.field.Grid;
import spfc.engine.problem.Precision;

/** An array as {@code numpy.save} writes it. */
public final class NpyArray implements StoredArray {

  private final Path file;
  private final NpyHeader header;
  private final long size;

  private NpyArray(Path file, NpyHeader header, long size) {
    this.file = file;
    this.header = header;
    this.size = size;
  }

  /** Whether a file that begins with {@code start} has the signature of a {@code .npy} file. */
  public static boolean hasSignature(String start) {
    return start.startsWith(NpyHeader.MAGIC);
  }

  /** The framing in which spfc writes a field. */
  public static Framing framing(Grid grid, Precision precision) {
    return new Framing(NpyHeader.of(grid, precision));
  }

  /** Reads the header of a {@code .npy} file from a stream, which messages call {@code name}. */
  public static PackedValues readHeader(String name, InputStream in) throws IOException {
    return NpyHeader.read(name, in).values();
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
    if (Files.size(file) != header.bytes() + size * header.type().bytes()) {
      throw new IOException(file + " changed while it was read");
    }
    header.values().read(file.toString(), file, header.bytes(), sink);
  }
}
