package spfc.cli.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream that is made a piece at a time. */
abstract class Pieces extends InputStream {
  private ByteBuffer piece = ByteBuffer.allocate(0);

  /** The next bytes, or null at the end. */
  abstract byte @Nullable [] nextPiece() throws IOException;

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(piece.get()) : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length == 0 || !fill()) {
      return length == 0 ? 0 : -1;
    }
    int count = Math.min(length, piece.remaining());
    piece.get(target, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!piece.hasRemaining()) {
      byte[] next = nextPiece();
      if (next == null) {
        return false;
      }
      piece = ByteBuffer.wrap(next);
    }
    return true;
  }
}
