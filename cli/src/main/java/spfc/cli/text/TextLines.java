package spfc.cli.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import spfc.cli.support.InputException;
import spfc.fft.team.Cancellation;

/**
 * The lines of a text file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with
 * any line ends.
 *
 * <p>A legacy code page is never guessed. Its characters beyond ASCII become {@link #UNDECODABLE},
 * which is harmless in a comment and which callers refuse anywhere else.
 */
public final class TextLines implements Closeable {
  /** Stands for bytes that the file's encoding does not define. */
  public static final char UNDECODABLE = 0xFFFD;

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;
  private static final int SAMPLE_BYTES = 256;

  private final Path file;
  private final Reader reader;
  private final int longestLine;
  private final char[] buffer = new char[8192];
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private long number;

  private TextLines(Path file, Reader reader, int longestLine) {
    this.file = file;
    this.reader = reader;
    this.longestLine = longestLine;
  }

  /** Opens a file whose lines may have up to {@code longestLine} characters. */
  public static TextLines open(Path file, int longestLine) throws IOException {
    var in = new PushbackInputStream(Files.newInputStream(file), SAMPLE_BYTES);
    try {
      byte[] sample = in.readNBytes(SAMPLE_BYTES);
      in.unread(sample);
      return new TextLines(file, new InputStreamReader(in, encoding(sample)), longestLine);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The number of the line that {@link #next} last gave, from 1. */
  public long number() {
    return number;
  }

  /**
   * The next line without its end, or null after the last.
   *
   * @throws InputException if the line is too long or is not text
   */
  public @Nullable String next() throws IOException {
    number++;
    var line = new StringBuilder();
    while (position < limit || refill()) {
      char next = buffer[position++];
      boolean completesLineEnd = afterCarriageReturn && next == '\n';
      afterCarriageReturn = next == '\r';
      if (completesLineEnd || next == BYTE_ORDER_MARK || next == DOS_END_OF_FILE) {
        continue;
      }
      if (next == '\n' || next == '\r') {
        return line.toString();
      }
      if (next == 0) {
        throw new InputException(
            file + ":" + number + ": a zero byte; the file is binary or damaged, not text");
      }
      if (line.length() == longestLine) {
        throw new InputException(
            file + ":" + number + ": the line is over the limit of " + longestLine + " characters");
      }
      line.append(next);
    }
    return line.isEmpty() ? null : line.toString();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean refill() throws IOException {
    position = 0;
    Cancellation.check();
    limit = reader.read(buffer);
    return limit > 0;
  }

  /**
   * Finds the encoding from the first bytes. Without a byte-order mark, the zero bytes that pad
   * ASCII characters show the width and the byte order.
   */
  private static Charset encoding(byte[] sample) {
    if (sample.length < 4) {
      return UTF_8;
    }
    if (sample[0] == 0 && sample[1] == 0) {
      return UTF_32BE;
    }
    if (sample[2] == 0 && sample[3] == 0) {
      return UTF_32LE;
    }
    int mark = Byte.toUnsignedInt(sample[0]) << 8 | Byte.toUnsignedInt(sample[1]);
    if (mark == BYTE_ORDER_MARK || isPadded(sample, 0)) {
      return UTF_16BE;
    }
    return mark == Character.reverseBytes(BYTE_ORDER_MARK) || isPadded(sample, 1)
        ? UTF_16LE
        : UTF_8;
  }

  private static boolean isPadded(byte[] sample, int parity) {
    int zeros = 0;
    for (int index = parity; index < sample.length; index += 2) {
      zeros += sample[index] == 0 ? 1 : 0;
    }
    return zeros > sample.length / 8;
  }
}
