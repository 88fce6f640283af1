package spfc.engine.file;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32C;
import spfc.fft.team.Team;

/**
 * The CRC-32C of a run of bytes whose parts are added in any order, by any thread.
 *
 * <p>As polynomials over GF(2), {@code crc(A‖B) = crc(A)·x^(8|B|) + crc(B)}. So the whole is the
 * sum of the parts' checksums, each shifted by the bytes that follow it.
 */
public final class ParallelChecksum {
  // A polynomial's constant term is its highest bit.
  private static final int CASTAGNOLI = 0x82f63b78;
  private static final int ONE = 1 << 31;
  private static final int X_TO_THE_8 = ONE >>> 8;

  private final long length;
  private final AtomicInteger sum = new AtomicInteger();

  /** For so many bytes. */
  public ParallelChecksum(long length) {
    this.length = length;
  }

  /** The checksum of the first {@code length} bytes of a file, read on the current team. */
  public static int of(SharedFile file, long length) {
    var checksum = new ParallelChecksum(length);
    try (var arena = Arena.ofShared()) {
      var buffers = new MemorySegment[Team.current().workers()];
      SharedFile.forEachChunk(
          length,
          (offset, bytes, worker) -> {
            if (buffers[worker] == null) {
              buffers[worker] = arena.allocate(Math.min(length, SharedFile.CHUNK_BYTES));
            }
            MemorySegment chunk = buffers[worker].asSlice(0, bytes);
            file.read(offset, chunk);
            checksum.add(offset, chunk);
          });
    }
    return checksum.value();
  }

  /** Adds the part, of less than 2 GiB, that begins at {@code offset}. */
  public void add(long offset, MemorySegment part) {
    var crc = new CRC32C();
    crc.update(part.asByteBuffer());
    int shifted = (int) crc.getValue();
    int power = X_TO_THE_8;
    for (long after = length - offset - part.byteSize(); after > 0; after /= 2) {
      shifted = after % 2 == 1 ? product(shifted, power) : shifted;
      power = product(power, power);
    }
    sum.accumulateAndGet(shifted, (a, b) -> a ^ b);
  }

  /** The checksum, once every byte has been added once. */
  public int value() {
    return sum.get();
  }

  private static int product(int a, int b) {
    int product = 0;
    int raised = b;
    for (int term = ONE; term != 0; term >>>= 1) {
      product ^= (a & term) == 0 ? 0 : raised;
      raised = (raised >>> 1) ^ (raised & 1) * CASTAGNOLI;
    }
    return product;
  }
}
