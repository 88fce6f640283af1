package spfc.engine.file;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32C;
import spfc.engine.rank.Ranks;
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

  /** An empty sum for a run of {@code length} bytes. */
  public ParallelChecksum(long length) {
    this.length = length;
  }

  /** The checksum of the first {@code length} bytes of a file, read on each rank's current team. */
  public static int of(SharedFile file, long length, Ranks ranks) {
    var checksum = new ParallelChecksum(length);
    int chunks = Math.toIntExact(Math.ceilDiv(length, SharedFile.CHUNK_BYTES));
    long first = (long) ranks.part().first(chunks) * SharedFile.CHUNK_BYTES;
    long end = Math.min(length, (long) ranks.part().end(chunks) * SharedFile.CHUNK_BYTES);
    ranks.agreeOn(() -> checksum.read(file, first, end - first));
    return checksum.value(ranks);
  }

  private void read(SharedFile file, long first, long count) {
    try (var arena = Arena.ofShared()) {
      var buffers = new MemorySegment[Team.current().workers()];
      SharedFile.forEachChunk(
          count,
          (offset, bytes, worker) -> {
            if (buffers[worker] == null) {
              buffers[worker] = arena.allocate(Math.min(count, SharedFile.CHUNK_BYTES));
            }
            MemorySegment chunk = buffers[worker].asSlice(0, bytes);
            file.read(first + offset, chunk);
            add(first + offset, chunk);
          });
    }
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

  /** The checksum, once every byte has been added once, on one rank or another. */
  public int value(Ranks ranks) {
    return ranks.gather(sum.get()).stream().reduce(0, (a, b) -> a ^ b);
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
