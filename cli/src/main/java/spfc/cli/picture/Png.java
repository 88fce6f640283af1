package spfc.cli.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import spfc.fft.team.Cancellation;

/**
 * Palette pictures in the PNG format. Unlike ImageIO, this holds one row at a time and needs no
 * desktop module.
 */
public final class Png {
  private static final byte[] SIGNATURE = "\211PNG\r\n\032\n".getBytes(ISO_8859_1);
  private static final String COMMENT_KEY = "Comment\0";
  private static final int MAX_COMMENT_BYTES = 1 << 10;
  private static final int CHUNK_BYTES = 1 << 16;
  private static final byte BIT_DEPTH = 8;
  private static final byte INDEXED_COLOUR = 3;
  private static final int FILTER_UP = 2;

  private Png() {}

  /** A source of pixels, asked for each row once, from the top. */
  @FunctionalInterface
  public interface Rows {
    /** Sets the {@linkplain ColourMap#level levels} of a row, which comes transparent. */
    void fill(int row, byte[] levels);
  }

  /** What a picture says ahead of its pixels. */
  public record Header(int width, int height, String comment) {}

  /** Writes a picture, and leaves the stream open. */
  public static void write(OutputStream stream, Header header, ColourMap colours, Rows rows)
      throws IOException {
    var out = new DataOutputStream(stream);
    out.write(SIGNATURE);
    var size = ByteBuffer.allocate(13).putInt(header.width()).putInt(header.height());
    chunk(out, "IHDR", size.put(BIT_DEPTH).put(INDEXED_COLOUR).array());
    chunk(out, "tEXt", (COMMENT_KEY + header.comment()).getBytes(ISO_8859_1));
    chunk(out, "PLTE", colours.palette());
    chunk(out, "tRNS", new byte[] {0}); // the opacity of level 0
    writePixels(out, header, rows);
    chunk(out, "IEND", new byte[0]);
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

  private static void writePixels(DataOutputStream out, Header header, Rows rows)
      throws IOException {
    var chunks = new BufferedOutputStream(new DataChunks(out), CHUNK_BYTES);
    try (var deflater = new Deflater(Deflater.BEST_SPEED);
        var compressed = new DeflaterOutputStream(chunks, deflater, CHUNK_BYTES)) {
      var levels = new byte[header.width()];
      var above = new byte[header.width()];
      var filtered = new byte[1 + header.width()];
      filtered[0] = FILTER_UP;
      for (int row = 0; row < header.height(); row++) {
        Cancellation.check();
        Arrays.fill(levels, ColourMap.TRANSPARENT);
        rows.fill(row, levels);
        for (int column = 0; column < levels.length; column++) {
          filtered[1 + column] = (byte) (levels[column] - above[column]);
          above[column] = levels[column];
        }
        compressed.write(filtered);
      }
    }
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(ISO_8859_1);
    var checksum = new CRC32();
    checksum.update(name);
    checksum.update(data);
    out.writeInt(data.length);
    out.write(name);
    out.write(data);
    out.writeInt((int) checksum.getValue());
  }

  /** Makes one chunk of pixel data from each write. */
  private static final class DataChunks extends OutputStream {
    private final DataOutputStream out;

    DataChunks(DataOutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      chunk(out, "IDAT", Arrays.copyOfRange(bytes, offset, offset + length));
    }
  }
}
