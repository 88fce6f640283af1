package spfc.cli.format;

import java.util.Arrays;

/**
 * Undoes h5py's LZF compression. jHDF's filter mistakes a chunk that has not shrunk for one that
 * was never compressed, and leaves no room for a checksum that was added before compression.
 */
final class Lzf {
  /** A control byte below this counts literal bytes, and any other begins a repeat. */
  private static final int FIRST_REPEAT = 32;

  /** If a repeat has this length, the next byte is added to it. */
  private static final int LONG_REPEAT = 7;

  private Lzf() {}

  /** Expands a chunk. The third of the filter's parameters is the size of a plain chunk. */
  static byte[] decode(byte[] chunk, int[] parameters) {
    var plain = new byte[parameters[2] + Integer.BYTES];
    int size = 0;
    for (int at = 0; at < chunk.length; ) {
      int control = Byte.toUnsignedInt(chunk[at++]);
      if (control < FIRST_REPEAT) {
        System.arraycopy(chunk, at, plain, size, control + 1);
        at += control + 1;
        size += control + 1;
        continue;
      }
      int length = control / FIRST_REPEAT;
      length += 2 + (length == LONG_REPEAT ? Byte.toUnsignedInt(chunk[at++]) : 0);
      int distance = 1 + ((control % FIRST_REPEAT) << Byte.SIZE) + Byte.toUnsignedInt(chunk[at++]);
      // A repeat may overlap what it writes, so it goes byte by byte.
      for (int end = size + length; size < end; size++) {
        plain[size] = plain[size - distance];
      }
    }
    return Arrays.copyOf(plain, size);
  }
}
