package spfc.cli.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Checks and removes HDF5's checksum of a chunk. jHDF's filter does neither. */
final class Fletcher32 {
  private static final int MODULUS = 65_535;

  private Fletcher32() {}

  static byte[] decode(byte[] chunk) {
    byte[] data = Arrays.copyOf(chunk, chunk.length - Integer.BYTES);
    int sum = 0;
    int sumOfSums = 0;
    for (int at = 0; at < data.length; at += 2) {
      int low = at + 1 < data.length ? Byte.toUnsignedInt(data[at + 1]) : 0;
      sum = (sum + (Byte.toUnsignedInt(data[at]) << Byte.SIZE) + low) % MODULUS;
      sumOfSums = (sumOfSums + sum) % MODULUS;
    }
    ByteBuffer stored =
        ByteBuffer.wrap(chunk, data.length, Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    if (stored.getChar() % MODULUS != sum || stored.getChar() % MODULUS != sumOfSums) {
      throw new IllegalArgumentException("a chunk does not match its checksum");
    }
    return data;
  }
}
