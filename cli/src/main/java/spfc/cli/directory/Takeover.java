package spfc.cli.directory;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Units;

/**
 * Passes a directory from one attempt of a Slurm job to the next. An NFSv3 server keeps the locks
 * of a host that is down, so the later attempt may have to replace the lock file. But the earlier
 * attempt may still be running, since Slurm also requeues the jobs of a host that it merely cannot
 * reach. So the later attempt first leaves a notice file, and the earlier one halts when it sees
 * that.
 */
public final class Takeover {
  /**
   * How long the earlier attempt is given to see its notice. An NFS client may take a minute to see
   * a new file.
   */
  private static final Duration NOTICE = Duration.ofSeconds(90);

  private static final Duration POLL = Duration.ofSeconds(1);
  private static final int KILLED = 128 + 9;

  private Takeover() {}

  /** The end of a refusal: how to free the directory by hand, unless its holder is on this host. */
  public static String advice(RunDirectory directory, Optional<Writer> holder) {
    return holder.filter(Writer::isLocal).isPresent()
        ? ""
        : "; if its host is down, delete " + directory.lock();
  }

  /** Frees the directory's lock if an earlier attempt of this process's job has it. */
  static void fromEarlierAttempt(RunDirectory directory, Consumer<String> warnings)
      throws IOException {
    if (Attempt.CURRENT.isPresent()) {
      free(directory, Attempt.CURRENT.get(), NOTICE, warnings);
    }
  }

  /** While {@code held}, halts this process as soon as a later attempt of its job gives notice. */
  static void yieldToLaterAttempt(RunDirectory directory, BooleanSupplier held) {
    if (Attempt.CURRENT.isPresent()) {
      Path notice = notice(directory, Attempt.CURRENT.get(), ProcessHandle.current().pid());
      Thread.ofPlatform().name("spfc-takeover").daemon().start(() -> haltOn(notice, held));
    }
  }

  static void free(RunDirectory directory, Attempt later, Duration wait, Consumer<String> warnings)
      throws IOException {
    Optional<Writer> found = earlierHolder(directory, later);
    if (found.isEmpty()) {
      return;
    }
    Writer holder = found.get();
    Path file = notice(directory, holder.attempt().orElseThrow(), holder.pid());
    try (var notice = FileChannel.open(file, CREATE, WRITE)) {
      // Of two processes that come at once, only one may replace the lock file.
      if (notice.tryLock() == null) {
        return;
      }
      warnings.accept(
          "%s is locked by %s, from before this job was requeued; waiting up to %s for that to end"
              .formatted(directory.path(), holder.describe(), Units.duration(wait)));
      long began = System.nanoTime();
      while (earlierHolder(directory, later).filter(now -> now.pid() == holder.pid()).isPresent()) {
        if (System.nanoTime() - began >= wait.toNanos()) {
          if (!isAliveHere(holder)) {
            AtomicFiles.writeString(directory.lock(), holder.withoutAttempt().json());
          }
          return;
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
  }

  private static Optional<Writer> earlierHolder(RunDirectory directory, Attempt later)
      throws IOException {
    var lock = WriterLock.inspect(directory);
    return lock.writer()
        .filter(writer -> lock.held() && writer.attempt().filter(later::follows).isPresent());
  }

  /**
   * Whether the writer is another process that still exists on this host. It may be frozen, and so
   * have missed its notice.
   */
  private static boolean isAliveHere(Writer writer) {
    return writer.isLocal()
        && writer.pid() != ProcessHandle.current().pid()
        && ProcessHandle.of(writer.pid()).isPresent();
  }

  /**
   * The file that tells a process to halt. It is never deleted, since that process may look for it
   * at any later time.
   */
  private static Path notice(RunDirectory directory, Attempt attempt, long pid) {
    String name = ".lock-revoked-" + attempt.job() + "-" + attempt.restarts() + "-" + pid;
    return directory.path().resolve(name);
  }

  private static void haltOn(Path notice, BooleanSupplier held) {
    while (held.getAsBoolean()) {
      if (Files.exists(notice)) {
        Runtime.getRuntime().halt(KILLED);
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }
}
