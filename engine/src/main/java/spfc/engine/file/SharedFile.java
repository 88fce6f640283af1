package spfc.engine.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import spfc.engine.rank.Collective;
import spfc.engine.rank.Holdings;
import spfc.engine.rank.RankException;
import spfc.engine.rank.Ranks;
import spfc.fft.team.Team;

/**
 * A file of known size, whose ranges several threads and ranks may read or write at once. Snapshots
 * are written through a memory map where the file system allows that. All else goes through system
 * calls: mapped pages count as the process's memory, and Linux may map two megabytes of them for
 * each small range that is touched.
 */
public final class SharedFile implements Closeable {
  /** The most bytes in a {@link Chunk}, and in one system call. */
  public static final int CHUNK_BYTES = 1 << 21;

  /**
   * What fills a new file. The first rank sends it to the others, as it would a {@link Collective}.
   */
  @FunctionalInterface
  public interface Content extends Serializable {
    /** Writes one rank's ranges. */
    void write(SharedFile file, Holdings own);
  }

  /** The work on one range of a file. */
  @FunctionalInterface
  public interface Chunk {
    /** Processes the {@code bytes} bytes from {@code offset} on. */
    void run(long offset, int bytes, int worker);
  }

  private final FileChannel channel;
  private final long size;
  private final Arena arena = Arena.ofShared();
  private @Nullable MemorySegment mapping;

  private SharedFile(FileChannel channel, long size) {
    this.channel = channel;
    this.size = size;
  }

  /** Opens a file for reading. */
  public static SharedFile open(Path path) throws IOException {
    var channel = FileChannel.open(path, READ);
    return new SharedFile(channel, channel.size());
  }

  /**
   * Writes a file on the current team, replacing any that exists. Each rank writes its own ranges
   * from its {@link Holdings}, which on the first rank are the objects {@code held}. The caller on
   * the first rank must then force the file to the disk.
   */
  public static void create(Path path, long size, Ranks ranks, Content content, Object... held)
      throws IOException {
    // Only the first rank creates the file. A rank that does not see the same disk then fails to
    // open it, instead of silently writing a file of its own.
    if (ranks.isFirst()) {
      FileChannel.open(path, CREATE, TRUNCATE_EXISTING, WRITE).close();
    }
    try {
      String name = path.toAbsolutePath().toString();
      ranks.together(own -> own.ranks().agree(() -> fill(Path.of(name), size, own, content)), held);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    } catch (RankException failure) {
      throw new IOException(failure.getMessage(), failure);
    } catch (InternalError fault) {
      throw new IOException("the disk is full or failing", fault);
    }
  }

  private static Path fill(Path path, long size, Holdings own, Content content) throws IOException {
    Ranks ranks = own.ranks();
    var channel =
        ranks.isAlone()
            ? FileChannel.open(path, READ, WRITE)
            : openAmongWriters(path, ranks.part().rank());
    try (var file = new SharedFile(channel, size)) {
      content.write(file, own);
      if (!ranks.isFirst()) {
        channel.force(false);
      }
    }
    return path;
  }

  /**
   * Opens a file that other ranks write too. Linux's NFS client widens a plain write to its whole
   * page, which would overwrite their bytes, unless the process has locked some part of the file or
   * writes synchronously.
   */
  private static FileChannel openAmongWriters(Path path, int rank) throws IOException {
    var channel = FileChannel.open(path, WRITE);
    try {
      if (channel.tryLock(rank, 1, false) != null) {
        return channel;
      }
    } catch (IOException _) {
      // This file system has no locks.
    }
    channel.close();
    return FileChannel.open(path, WRITE, StandardOpenOption.DSYNC);
  }

  /**
   * Lets later writes go through a memory map, if the file system has them. This suits a file that
   * one process writes in long ranges. Machines that mapped one file would each write back whole
   * pages, over the others' bytes.
   */
  public void map() {
    try {
      mapping = channel.map(MapMode.READ_WRITE, 0, size, arena);
    } catch (IOException | UnsupportedOperationException _) {
      return;
    }
    // On a full disk a system call fails with its cause, whereas a store to a mapped hole faults.
    MemorySegment zeros = arena.allocate(Math.min(size, CHUNK_BYTES));
    forEachChunk(size, (offset, bytes, _) -> call(channel, offset, zeros.asSlice(0, bytes), true));
  }

  /**
   * Cuts a range of {@code bytes} bytes into chunks, and runs {@code task} on each, on the current
   * team.
   */
  public static void forEachChunk(long bytes, Chunk task) {
    Team.current()
        .run(
            Math.toIntExact(Math.ceilDiv(bytes, CHUNK_BYTES)),
            (chunk, worker) -> {
              long offset = (long) chunk * CHUNK_BYTES;
              task.run(offset, (int) Math.min(CHUNK_BYTES, bytes - offset), worker);
            });
  }

  /** The file's size in bytes. */
  public long size() {
    return size;
  }

  /**
   * The contents of a file, valid until {@code arena} closes. The file is mapped, or read into
   * memory where mapping is not supported.
   */
  public static MemorySegment contents(Path path, Arena arena) throws IOException {
    try (var channel = FileChannel.open(path, READ)) {
      try {
        return channel.map(MapMode.READ_ONLY, 0, channel.size(), arena);
      } catch (IOException | UnsupportedOperationException refused) {
        // Some FUSE and network file systems answer ENODEV. A real fault comes up again here.
        MemorySegment copy = arena.allocate(channel.size());
        call(channel, 0, copy, false);
        return copy;
      }
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /**
   * Fills {@code target} from an offset.
   *
   * @throws UncheckedIOException if the disk fails
   */
  public void read(long offset, MemorySegment target) {
    call(channel, offset, target, false);
  }

  /**
   * Puts {@code source} at an offset.
   *
   * @throws UncheckedIOException if the disk is full or fails
   */
  public void write(long offset, MemorySegment source) {
    if (mapping == null) {
      call(channel, offset, source, true);
      return;
    }
    MemorySegment range = mapping.asSlice(offset, source.byteSize()).copyFrom(source);
    // The pages stay in the kernel's cache, but no longer count as this process's.
    range.unload();
  }

  @Override
  public void close() throws IOException {
    if (arena.scope().isAlive()) {
      arena.close();
    }
    channel.close();
  }

  private static void call(FileChannel channel, long offset, MemorySegment memory, boolean write) {
    try {
      for (long done = 0; done < memory.byteSize(); ) {
        ByteBuffer part =
            memory.asSlice(done, Math.min(CHUNK_BYTES, memory.byteSize() - done)).asByteBuffer();
        int moved = write ? channel.write(part, offset + done) : channel.read(part, offset + done);
        if (moved < 0) {
          throw new IOException("the file shrank while it was read");
        }
        done += moved;
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
