package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spfc.cli.directory.Catalogue;
import spfc.cli.directory.Progress;
import spfc.cli.directory.RunDirectory;

/**
 * Keeps a run's catalogue up to date, and rebuilds it when it goes missing or bad. It has a thread
 * of its own, which the run never waits for.
 */
final class CataloguePublisher implements AutoCloseable {
  /** The JVM's compiler needs the spare cores for the first seconds. */
  private static final double WARM_UP_SECONDS = 5;

  /** Opening takes about two seconds of a core, which only a run this long does not feel. */
  private static final double LONG_RUN_SECONDS = 120;

  private static final long SHORTEST_PAUSE_NANOS = 500_000_000;

  /** Listing a great many snapshots is slow, and must stay a small share of the time. */
  private static final int PAUSE_PER_WORK = 100;

  private static final int MAX_FAILURES_IN_A_ROW = 3;

  private final RunDirectory directory;
  private final Consumer<String> warnings;
  private volatile Progress progress = Progress.NONE;
  private volatile boolean closed;
  private boolean started;
  private int failuresInARow;

  CataloguePublisher(RunDirectory directory, Consumer<String> warnings) {
    this.directory = directory;
    this.warnings = warnings;
  }

  /** Takes the progress after {@code seconds} of work, and starts once the run proves long. */
  void offer(double seconds, Progress progress) {
    this.progress = progress;
    boolean isLong = seconds > LONG_RUN_SECONDS || progress.secondsLeft() > LONG_RUN_SECONDS;
    if (!started && seconds >= WARM_UP_SECONDS && isLong) {
      started = true;
      Thread.ofPlatform().daemon().name("spfc-catalogue").start(this::publish);
    }
  }

  /** Removes the catalogue, since the files now tell all. */
  @Override
  public void close() {
    closed = true;
    discard(directory);
  }

  /** Deletes a catalogue, which makes a live run build a new one. */
  static void discard(RunDirectory directory) {
    try {
      Files.deleteIfExists(directory.catalogue());
    } catch (IOException _) {
      // Nobody reads the catalogue of an idle run, and its next writer replaces it.
    }
  }

  private void publish() {
    while (!closed) {
      try (var catalogue = Catalogue.replace(directory.catalogue())) {
        publishWhileInPlace(catalogue);
      } catch (IOException | RuntimeException | LinkageError | InternalError | AssertionError e) {
        // A mapped file on a full disk fails with InternalError, and Chronicle on a JVM without
        // the right options with LinkageError or AssertionError.
        if (++failuresInARow == MAX_FAILURES_IN_A_ROW && !closed) {
          warnings.accept("the run goes on without a catalogue, which failed with " + e);
          break;
        }
      }
    }
    discard(directory);
  }

  private void publishWhileInPlace(Catalogue catalogue) throws IOException {
    Path file = directory.catalogue();
    List<@Nullable Object> identity = identity(file);
    while (!closed && identity(file).equals(identity)) {
      var work = new Stopwatch();
      var contents = RunStatus.survey(directory, progress);
      long pause = Math.max(SHORTEST_PAUSE_NANOS, PAUSE_PER_WORK * work.nanos());
      catalogue.write(contents);
      identity = identity(file);
      failuresInARow = 0;
      LockSupport.parkNanos(pause);
    }
  }

  /** Changes when the file is replaced or cut short, after which its mapping must not be used. */
  private static List<@Nullable Object> identity(Path file) throws IOException {
    var attributes = Files.readAttributes(file, BasicFileAttributes.class);
    return Arrays.asList(attributes.fileKey(), attributes.size());
  }
}
