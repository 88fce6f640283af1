package spfc.engine.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * What every format version shares: the magic and the version at the front, and at the end a
 * CRC-32C of all before it. So damage can always be told from a newer format.
 */
final class Envelope {
  static final int VERSION = 1;
  static final ValueLayout.OfInt INTEGER =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  private static final byte[] MAGIC = "SPFCCKPT".getBytes(US_ASCII);
  private static final int FRONT = MAGIC.length + Integer.BYTES;

  /** A byte buffer cannot span 2 GiB, and mapped pages count as memory until they are unloaded. */
  private static final long CHUNK = 1 << 23;

  private Envelope() {}

  static long bytes(long contentBytes) {
    return FRONT + contentBytes + Integer.BYTES;
  }

  static MemorySegment content(MemorySegment file) {
    return file.asSlice(FRONT, file.byteSize() - bytes(0));
  }

  /** Completes a file whose content is written. */
  static void seal(MemorySegment file) {
    file.copyFrom(MemorySegment.ofArray(MAGIC));
    file.set(INTEGER, MAGIC.length, VERSION);
    file.set(INTEGER, file.byteSize() - Integer.BYTES, checksum(file));
  }

  /** The content of an intact file of a known version. */
  static MemorySegment open(MemorySegment file) throws Refusal {
    if (file.byteSize() < bytes(0)) {
      throw Refusal.damaged("is truncated to " + file.byteSize() + " bytes");
    }
    if (!Arrays.equals(file.asSlice(0, MAGIC.length).toArray(ValueLayout.JAVA_BYTE), MAGIC)) {
      throw Refusal.damaged("does not begin like a checkpoint");
    }
    if (file.get(INTEGER, file.byteSize() - Integer.BYTES) != checksum(file)) {
      throw Refusal.damaged("fails its checksum: it is truncated or corrupt");
    }
    int version = file.get(INTEGER, MAGIC.length);
    if (version != VERSION) {
      throw Refusal.unfit(
          "has format version "
              + Integer.toUnsignedString(version)
              + ", and this spfc reads version "
              + VERSION
              + "; use a newer spfc");
    }
    return content(file);
  }

  private static int checksum(MemorySegment file) {
    var crc = new CRC32C();
    long end = file.byteSize() - Integer.BYTES;
    for (long offset = 0; offset < end; offset += CHUNK) {
      MemorySegment chunk = file.asSlice(offset, Math.min(CHUNK, end - offset));
      crc.update(chunk.asByteBuffer());
      chunk.unload();
    }
    return (int) crc.getValue();
  }
}
