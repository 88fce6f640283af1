package spfc.cli.directory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;

/**
 * The right to write to a run directory. It is a lock of the operating system's, which ends with
 * its process, unless the whole host goes down: see {@link Takeover}. The lock file holds a {@link
 * Writer} until the run has ended in order: a note without a lock is the mark of a process that
 * died.
 */
public final class WriterLock implements Closeable {
  /** The note is padded to this length, so that renewing it needs no new disk space. */
  private static final int NOTE_BYTES = 4096;

  /** The locked byte lies past the note, since Windows forbids reading a locked one. */
  private static final long LOCKED_BYTE = NOTE_BYTES;

  private static final int ATTEMPTS = 100;
  private static final long PAUSE_NANOS = 10_000_000;

  /**
   * The locks of this process. POSIX drops a lock when any descriptor of its file is closed, so a
   * file that is listed here must not be opened again.
   */
  private static final Map<Path, WriterLock> HELD = new HashMap<>();

  private final Path file;
  private final FileChannel channel;

  private WriterLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * What the lock file says.
   *
   * @param held whether a process has the lock now
   * @param writer the process at work, or the one that died at it
   */
  public record State(boolean held, Optional<Writer> writer) {}

  /**
   * Takes the lock of an existing directory.
   *
   * @param warnings is told if the file system has no locks
   * @throws InputException if another writer has it
   */
  public static WriterLock acquire(RunDirectory directory, Consumer<String> warnings)
      throws IOException {
    Takeover.fromEarlierAttempt(directory, warnings);
    Path file = realLockFile(directory);
    synchronized (HELD) {
      var holder = HELD.get(file);
      if (holder != null) {
        throw inUse(directory, holder.writer());
      }
      var lock = new WriterLock(file, FileChannel.open(file, CREATE, READ, WRITE));
      try {
        if (!lock.take()) {
          try (lock) {
            throw inUse(directory, lock.writer());
          }
        }
      } catch (IOException unsupported) {
        warnings.accept(
            "cannot lock %s (%s); see to it that no second spfc writes there"
                .formatted(directory.path(), Failures.describe(unsupported)));
      }
      HELD.put(file, lock);
      lock.disownNote();
      Takeover.yieldToLaterAttempt(directory, lock.channel::isOpen);
      return lock;
    }
  }

  /** Looks at a directory's lock without waiting for it, and without needing to write. */
  public static State inspect(RunDirectory directory) throws IOException {
    Path file = realLockFile(directory);
    synchronized (HELD) {
      var holder = HELD.get(file);
      if (holder != null) {
        return new State(true, holder.writer());
      }
      if (Files.notExists(file)) {
        return new State(false, Optional.empty());
      }
      try (var probe = new WriterLock(file, FileChannel.open(file, READ))) {
        return new State(probe.isHeldByAnother(), probe.writer());
      }
    }
  }

  /** The note in the lock file: before {@link #note}, that of a process that died. */
  public Optional<Writer> writer() throws IOException {
    var bytes = ByteBuffer.allocate(NOTE_BYTES);
    channel.read(bytes, 0);
    return Writer.parse(new String(bytes.array(), 0, bytes.position(), UTF_8));
  }

  /** Notes that this process is at work, and the wall-clock time of the run so far. */
  public void note(double wallSeconds) throws IOException {
    write(Writer.thisProcess(wallSeconds, Optional.empty()));
  }

  /** Notes why the run failed, which takes no more room on the disk. */
  public void noteFailure(double wallSeconds, String cause) throws IOException {
    write(Writer.thisProcess(wallSeconds, Optional.of(cause)));
  }

  /** Removes the note, once the summary tells how the run ended. */
  public void clearNote() throws IOException {
    channel.truncate(0);
  }

  @Override
  public void close() throws IOException {
    synchronized (HELD) {
      HELD.remove(file, this);
      channel.close();
    }
  }

  /**
   * Removes the Slurm attempt from an earlier writer's note. A requeued job could otherwise mistake
   * this process's lock for that of its own earlier attempt.
   */
  private void disownNote() throws IOException {
    try {
      Optional<Writer> earlier = writer().filter(writer -> writer.attempt().isPresent());
      if (earlier.isPresent()) {
        write(earlier.get().withoutAttempt());
      }
    } catch (IOException failure) {
      close();
      throw failure;
    }
  }

  private void write(Writer writer) throws IOException {
    var note = new byte[NOTE_BYTES];
    Arrays.fill(note, (byte) ' ');
    byte[] json = writer.json().getBytes(UTF_8);
    if (json.length <= NOTE_BYTES) {
      System.arraycopy(json, 0, note, 0, json.length);
      try {
        channel.write(ByteBuffer.wrap(note), 0);
      } catch (IOException failure) {
        throw Failures.writing(file, failure);
      }
    }
  }

  /**
   * Takes the lock, unless another writer has it. A shared lock is waited out, since {@link
   * #inspect} holds one only for a moment.
   */
  private boolean take() throws IOException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (channel.tryLock(LOCKED_BYTE, 1, false) != null) {
        return true;
      }
      if (isHeldByAnother()) {
        return false;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return false;
  }

  private boolean isHeldByAnother() {
    try (var shared = channel.tryLock(LOCKED_BYTE, 1, true)) {
      return shared == null;
    } catch (IOException unsupported) {
      return false;
    }
  }

  private static Path realLockFile(RunDirectory directory) throws IOException {
    return new RunDirectory(directory.path().toRealPath()).lock();
  }

  private static InputException inUse(RunDirectory directory, Optional<Writer> writer) {
    return new InputException(
        "%s is in use by %s; let that end, or follow it with `spfc status`%s"
            .formatted(
                directory.path(),
                writer.map(Writer::describe).orElse("another spfc"),
                Takeover.advice(directory, writer)));
  }
}
