package spfc.cli.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import spfc.cli.support.Blocks;

/**
 * Palette pictures in the PNG format. Unlike ImageIO, this holds a few strips at a time, compresses
 * them in parallel, and needs no desktop module.
 */
public final class Png {
  private static final byte[] SIGNATURE = "\211PNG\r\n\032\n".getBytes(ISO_8859_1);
  private static final String COMMENT_KEY = "Comment\0";
  private static final int MAX_COMMENT_BYTES = 1 << 10;

  /** Strips of about this many pixels are compressed apart, each on one thread. */
  private static final int STRIP_PIXELS = 1 << 17;

  /** Deflate with the largest window, at its fastest. */
  private static final byte[] ZLIB_HEADER = {0x78, 0x01};

  private static final int ADLER_MODULUS = 65_521;
  private static final byte BIT_DEPTH = 8;
  private static final byte INDEXED_COLOUR = 3;
  private static final int FILTER_UP = 2;

  private Png() {}

  /** A source of pixels, asked for consecutive rows from the top down. */
  @FunctionalInterface
  public interface Rows {
    /** Sets the {@linkplain ColourMap#level levels} of a row. They are all transparent at first. */
    void fill(int row, byte[] levels);
  }

  /** What a picture says ahead of its pixels. */
  public record Header(int width, int height, String comment) {}

  /** Makes a small picture in memory. Several threads use {@code rows} at once. */
  public static byte[] bytes(Header header, ColourMap colours, Rows rows) throws IOException {
    var out = new ByteArrayOutputStream();
    write(out, header, colours, (_, _) -> _ -> rows);
    return out.toByteArray();
  }

  /**
   * Writes a picture on the current team, and leaves the stream open.
   *
   * @param bands is prepared for a range of rows at a time, and then gives each strip in that range
   *     its source of pixels
   */
  static void write(OutputStream out, Header header, ColourMap colours, Blocks.Batch<Rows> bands)
      throws IOException {
    out.write(SIGNATURE);
    var size = ByteBuffer.allocate(13).putInt(header.width()).putInt(header.height());
    out.write(chunk("IHDR", size.put(BIT_DEPTH).put(INDEXED_COLOUR).array()));
    out.write(chunk("tEXt", (COMMENT_KEY + header.comment()).getBytes(ISO_8859_1)));
    out.write(chunk("PLTE", colours.palette()));
    out.write(chunk("tRNS", new byte[] {0})); // the opacity of level 0
    writePixels(out, header, bands);
    out.write(chunk("IEND", new byte[0]));
  }

  /** Reads the header of a picture that {@link #write} made. */
  static Header readHeader(InputStream stream) throws IOException {
    var in = new DataInputStream(stream);
    if (!Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
      throw new IOException("not a PNG file");
    }
    in.skipNBytes(8); // the length and type of IHDR
    int width = in.readInt();
    int height = in.readInt();
    in.skipNBytes(9); // the rest of IHDR
    int length = Math.clamp(in.readInt(), 0, MAX_COMMENT_BYTES);
    String chunk = new String(in.readNBytes(4 + length), ISO_8859_1);
    String prefix = "tEXt" + COMMENT_KEY;
    return new Header(
        width, height, chunk.startsWith(prefix) ? chunk.substring(prefix.length()) : "");
  }

  /** A chunk with some rows' share of the compressed stream, and the Adler-32 of their bytes. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Strip(byte[] chunk, long length, long adler) {}

  private static void writePixels(OutputStream out, Header header, Blocks.Batch<Rows> bands)
      throws IOException {
    int rowsPerStrip = Math.ceilDiv(STRIP_PIXELS, header.width());
    long[] sums = {1, 0};
    out.write(chunk("IDAT", ZLIB_HEADER));
    IntUnaryOperator firstRow = strip -> Math.min(header.height(), strip * rowsPerStrip);
    Blocks.inOrder(
        Math.ceilDiv(header.height(), rowsPerStrip),
        (first, end) -> {
          // PNG's filter subtracts the row above, so a strip also reads the row before its first.
          IntFunction<Rows> rows =
              bands.prepare(Math.max(0, firstRow.applyAsInt(first) - 1), firstRow.applyAsInt(end));
          return strip ->
              strip(
                  header,
                  rows.apply(strip),
                  firstRow.applyAsInt(strip),
                  firstRow.applyAsInt(strip + 1));
        },
        strip -> {
          out.write(strip.chunk);
          // Joins the strips' Adler-32 checksums. The second sum adds up the first after every
          // byte, and each strip began its own first sum at 1.
          long carried = sums[0] + ADLER_MODULUS - 1;
          sums[1] = (sums[1] + (strip.adler >> 16) + strip.length * carried) % ADLER_MODULUS;
          sums[0] = (carried + (strip.adler & 0xffff)) % ADLER_MODULUS;
        });
    out.write(
        chunk("IDAT", ByteBuffer.allocate(4).putInt((int) (sums[1] << 16 | sums[0])).array()));
  }

  /**
   * Compresses the rows {@code from} up to {@code to}. A flush ends them on a whole byte, so that
   * the next strip can follow in the same stream.
   */
  private static Strip strip(Header header, Rows rows, int from, int to) {
    byte[] filtered = filter(header.width(), rows, from, to);
    var adler = new Adler32();
    adler.update(filtered);
    try (var deflater = new Deflater(Deflater.BEST_SPEED, true)) {
      deflater.setInput(filtered);
      if (to == header.height()) {
        deflater.finish();
      }
      // Data that cannot be compressed grows by a few bytes in ten thousand.
      var compressed = new byte[filtered.length + filtered.length / 8 + 64];
      int length = deflater.deflate(compressed, 0, compressed.length, Deflater.SYNC_FLUSH);
      return new Strip(
          chunk("IDAT", Arrays.copyOf(compressed, length)), filtered.length, adler.getValue());
    }
  }

  private static byte[] filter(int width, Rows rows, int from, int to) {
    var filtered = new byte[(to - from) * (1 + width)];
    var above = new byte[width];
    var levels = new byte[width];
    if (from > 0) {
      rows.fill(from - 1, above);
    }
    for (int row = from; row < to; row++) {
      Arrays.fill(levels, ColourMap.TRANSPARENT);
      rows.fill(row, levels);
      for (int column = 0; column < width; column++) {
        above[column] = (byte) (levels[column] - above[column]);
      }
      int start = (row - from) * (1 + width);
      filtered[start] = FILTER_UP;
      System.arraycopy(above, 0, filtered, start + 1, width);
      System.arraycopy(levels, 0, above, 0, width);
    }
    return filtered;
  }

  private static byte[] chunk(String type, byte[] data) {
    var chunk =
        ByteBuffer.allocate(12 + data.length)
            .putInt(data.length)
            .put(type.getBytes(ISO_8859_1))
            .put(data);
    var checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) checksum.getValue()).array();
  }
}
