package spfc.cli.support;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * Does the part of each write that waits for the disk, in the order of the writes. After one fails
 * no later one is done, so the disk never holds a file without all that was written before it.
 */
public final class DiskQueue implements AutoCloseable {
  /** Does each task at once, on the calling thread. */
  public static final DiskQueue IMMEDIATE = new DiskQueue(null);

  /** With more tasks waiting than this, the writer waits too, so a slow disk holds up the run. */
  private static final int MOST_WAITING = 32;

  private final @Nullable ExecutorService thread;
  private final Semaphore endings = new Semaphore(0);
  private long added;
  private long done;
  private volatile @Nullable Throwable failure;

  private DiskQueue(@Nullable ExecutorService thread) {
    this.thread = thread;
  }

  /** A queue with a thread of its own. Only one other thread may add tasks and wait for them. */
  public static DiskQueue inBackground() {
    return new DiskQueue(
        Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("spfc-disk").daemon().factory()));
  }

  /** Adds a task, and throws the failure of any earlier one. */
  public void add(Path file, IORunnable task) throws IOException {
    add(file, task, () -> {});
  }

  /**
   * Adds a task, and throws the failure of any earlier one. {@code resource} is closed even if the
   * task is skipped. Returns the task's number from 1, for {@link #awaitFirst}.
   */
  public long add(Path file, IORunnable task, Closeable resource) throws IOException {
    if (thread == null) {
      run(file, task, resource);
      return 0;
    }
    added++;
    thread.execute(
        () -> {
          try {
            run(file, failure == null ? task : () -> {}, resource);
          } catch (IOException | RuntimeException | Error thrown) {
            failure = failure == null ? thrown : failure;
          } finally {
            endings.release();
          }
        });
    awaitFirst(added - MOST_WAITING);
    return added;
  }

  /** Throws the failure of any task so far. */
  public void check() throws IOException {
    switch (failure) {
      case null -> {}
      case IOException io -> throw io;
      case Error error -> throw error;
      default -> throw new IllegalStateException(failure);
    }
  }

  /** Waits for the first {@code count} tasks, and then {@linkplain #check checks}. */
  public void awaitFirst(long count) throws IOException {
    for (; done < count; done++) {
      endings.acquireUninterruptibly();
    }
    check();
  }

  /** Waits for every task, and throws the failure of any. */
  public void drain() throws IOException {
    awaitFirst(added);
  }

  /** Waits for every task, and ends the thread. */
  @Override
  public void close() {
    if (thread != null) {
      thread.close();
    }
  }

  private static void run(Path file, IORunnable task, Closeable resource) throws IOException {
    try (resource) {
      task.run();
    } catch (IOException failure) {
      throw Failures.writing(file, failure);
    }
  }
}
