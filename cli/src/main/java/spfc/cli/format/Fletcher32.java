package spfc.cli.format;

import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** HDF5's checksum of a chunk. The library's own filter neither checks nor removes it. */
final class Fletcher32 implements Filter {
  private static final int MODULUS = 65_535;

  @Override
  public int getId() {
    return 3;
  }

  @Override
  public String getName() {
    return "fletcher32";
  }

  @Override
  public byte[] decode(byte[] chunk, int[] parameters) {
    byte[] data = Arrays.copyOf(chunk, chunk.length - Integer.BYTES);
    int sum = 0;
    int sumOfSums = 0;
    for (int at = 0; at < data.length; at += 2) {
      sum =
          (sum
                  + (Byte.toUnsignedInt(data[at]) << Byte.SIZE)
                  + (at + 1 < data.length ? Byte.toUnsignedInt(data[at + 1]) : 0))
              % MODULUS;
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
