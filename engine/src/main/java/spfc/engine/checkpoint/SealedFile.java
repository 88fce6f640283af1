package spfc.engine.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import spfc.engine.file.ParallelChecksum;
import spfc.engine.file.SharedFile;
import spfc.engine.rank.Ranks;

/**
 * The envelope that every version of the checkpoint format shares: a magic string and the version
 * at the front, and at the end a CRC-32C of all before it. So a damaged file can always be told
 * from one in a newer format. Offsets count from the start of the content inside the envelope.
 */
final class SealedFile {
  static final int VERSION = 3;

  private static final byte[] MAGIC = "SPFCCKPT".getBytes(US_ASCII);
  private static final int FRONT = MAGIC.length + Integer.BYTES;

  private final SharedFile file;
  private final Ranks ranks;
  private final long end;
  private final ParallelChecksum checksum;

  SealedFile(SharedFile file, Ranks ranks) {
    this.ranks = ranks;
    this.file = file;
    end = file.size() - Integer.BYTES;
    checksum = new ParallelChecksum(end);
  }

  static long bytes(long contentBytes) {
    return FRONT + contentBytes + Integer.BYTES;
  }

  long contentBytes() {
    return end - FRONT;
  }

  void write(long offset, MemorySegment content) {
    checksum.add(FRONT + offset, content);
    file.write(FRONT + offset, content);
  }

  void writeInteger(long offset, int value) {
    write(offset, littleEndian(value));
  }

  /** Completes a file, each byte of whose content has been written once by some rank. */
  void seal() {
    if (ranks.isFirst()) {
      write(-FRONT, MemorySegment.ofArray(MAGIC));
      writeInteger(-Integer.BYTES, VERSION);
    }
    // Stop here if any rank has failed, since that rank would never send its checksum.
    ranks.agreeSoFar();
    int sum = checksum.value(ranks);
    if (ranks.isFirst()) {
      file.write(end, littleEndian(sum));
    }
  }

  void read(long offset, MemorySegment content) {
    file.read(FRONT + offset, content);
  }

  byte[] read(long offset, int length) {
    var bytes = new byte[length];
    read(offset, MemorySegment.ofArray(bytes));
    return bytes;
  }

  int readInteger(long offset) {
    return ByteBuffer.wrap(read(offset, Integer.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  /** Refuses a file that is not intact, or not of a known version. */
  SealedFile verify() throws Refusal {
    if (contentBytes() < 0) {
      throw Refusal.damaged("is truncated to " + file.size() + " bytes");
    }
    if (!Arrays.equals(read(-FRONT, MAGIC.length), MAGIC)) {
      throw Refusal.damaged("does not begin like a checkpoint");
    }
    if (readInteger(contentBytes()) != ParallelChecksum.of(file, end, ranks)) {
      throw Refusal.damaged("fails its checksum: it is truncated or corrupt");
    }
    int version = readInteger(-Integer.BYTES);
    if (version < 1 || version > VERSION) {
      throw Refusal.unfit(
          "has format version %s, and this spfc reads up to version %s; use a newer spfc"
              .formatted(Integer.toUnsignedString(version), VERSION));
    }
    return this;
  }

  private static MemorySegment littleEndian(int value) {
    return MemorySegment.ofArray(
        ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(value).array());
  }
}
