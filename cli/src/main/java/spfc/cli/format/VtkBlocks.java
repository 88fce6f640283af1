package spfc.cli.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4Factory;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The binary data of a VTK array: its size and then its bytes, or if it is compressed, the count of
 * blocks, their size, that of the last, each one's compressed size, and then the blocks.
 *
 * @param wide whether those numbers have 64 bits, or else 32
 * @param bytes the size that the array must have
 */
record VtkBlocks(ByteOrder order, boolean wide, String compressor, long bytes) {
  private static final int BASE64_PIECE = 4096;

  /** The values' bytes. */
  InputStream open(InputStream in) throws IOException {
    if (compressor.isEmpty()) {
      requireSize(number(in));
      return in;
    }
    if (!List.of("vtkZLibDataCompressor", "vtkLZ4DataCompressor").contains(compressor)) {
      throw new IOException("its compressor is " + compressor + ", not zlib or LZ4");
    }
    long count = number(in);
    long usual = number(in);
    long partial = number(in);
    long last = partial == 0 ? usual : partial;
    requireSize(
        count < 1 || usual < last || last < 1 ? -1 : Math.multiplyExact(count - 1, usual) + last);
    var packed = new ArrayDeque<Long>();
    while (packed.size() < count) {
      packed.add(number(in));
    }
    return new Pieces() {
      @Override
      byte @Nullable [] nextPiece() throws IOException {
        return packed.isEmpty()
            ? null
            : unpack(
                in.readNBytes(Math.toIntExact(packed.remove())),
                Math.toIntExact(packed.isEmpty() ? last : usual));
      }
    };
  }

  /**
   * Decodes Base64 text. VTK encodes the sizes and the blocks separately, so padding can come in
   * the middle, where the JDK's decoder would stop.
   */
  static InputStream base64(InputStream text) {
    return new Pieces() {
      @Override
      byte @Nullable [] nextPiece() throws IOException {
        var letters = new byte[BASE64_PIECE];
        int count = 0;
        while (count < letters.length
            && !(count > 0 && count % 4 == 0 && letters[count - 1] == '=')) {
          int next = text.read();
          if (next < 0 || next == '<') {
            break;
          }
          if (!Character.isWhitespace(next)) {
            letters[count++] = (byte) next;
          }
        }
        return count == 0 ? null : Base64.getDecoder().decode(Arrays.copyOf(letters, count));
      }
    };
  }

  private byte[] unpack(byte[] block, int size) throws IOException {
    byte[] plain;
    if (compressor.contains("LZ4")) {
      plain = LZ4Factory.safeInstance().safeDecompressor().decompress(block, size);
    } else {
      try (var in = new InflaterInputStream(new ByteArrayInputStream(block))) {
        plain = in.readNBytes(size + 1);
      }
    }
    if (plain.length != size) {
      throw new IOException("a block has the wrong size");
    }
    return plain;
  }

  private long number(InputStream in) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.wrap(IOUtils.readFully(in, wide ? Long.BYTES : Integer.BYTES)).order(order);
    return wide ? buffer.getLong() : Integer.toUnsignedLong(buffer.getInt());
  }

  private void requireSize(long found) throws IOException {
    if (found != bytes) {
      throw new IOException("an array does not have the " + bytes + " bytes of its extent");
    }
  }
}
