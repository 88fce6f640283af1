package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import spfc.cli.directory.Catalogue;
import spfc.cli.directory.Progress;
import spfc.cli.directory.RunDirectory;
import spfc.cli.support.Failures;

/**
 * Keeps a run's catalogue up to date, and rebuilds it when it goes missing or bad. It has a thread
 * of its own, which the run never waits for.
 */
final class CataloguePublisher implements AutoCloseable {
  /**
   * A run gets a catalogue after this long. Opening one takes about two seconds of a core, which
   * would slow a shorter run noticeably.
   */
  private static final double LONG_RUN_SECONDS = 120;

  /** A run that has this long left gets its catalogue at once. */
  private static final double SURELY_LONG_SECONDS = 600;

  /**
   * The time left is trusted only after this time and {@link #WARM_UP_STEPS} steps. Until then the
   * JVM is compiling, which takes cores and distorts the pace.
   */
  private static final double WARM_UP_SECONDS = 5;

  private static final long WARM_UP_STEPS = 1000;

  private static final long PAUSE_NANOS = 500_000_000;

  /**
   * The pause after listing the snapshots, as a multiple of the time that the listing took. It
   * keeps a run with very many snapshots from being slowed.
   */
  private static final int PAUSE_PER_SURVEY = 100;

  private static final long LONGEST_SURVEY_PAUSE_NANOS = 60_000_000_000L;

  private static final int MAX_FAILURES_IN_A_ROW = 3;
  private static final long SPARE_BYTES = 16 << 20;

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

  /** Whether a process that has taken {@code steps} in {@code seconds} can afford a catalogue. */
  static boolean isAffordable(double seconds, long steps, double secondsLeft) {
    boolean warm = seconds >= WARM_UP_SECONDS && steps >= WARM_UP_STEPS;
    return seconds >= LONG_RUN_SECONDS || (warm && secondsLeft >= SURELY_LONG_SECONDS);
  }

  /** Publishes this progress next, and starts the thread the first time, if the JDK allows. */
  void offer(Progress progress) {
    this.progress = progress;
    if (!started && Catalogue.isSupported()) {
      Thread.ofPlatform().daemon().name("spfc-catalogue").start(this::publish);
    }
    started = true;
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
      try (var catalogue = rebuild()) {
        publishWhileInPlace(catalogue);
      } catch (IOException | RuntimeException | LinkageError | InternalError | AssertionError e) {
        // A mapped file on a full disk fails with InternalError, and Chronicle on a JVM without
        // the right options with LinkageError or AssertionError.
        if (++failuresInARow == MAX_FAILURES_IN_A_ROW && !closed) {
          String cause = e instanceof IOException io ? Failures.describe(io) : e.toString();
          warnings.accept("the run goes on without a catalogue: " + cause);
          break;
        }
      }
    }
    discard(directory);
  }

  /**
   * Publishes until the file is replaced or cut short, or the disk fills. Each is checked before a
   * write, since touching the mapping then can crash the JVM.
   */
  private void publishWhileInPlace(Catalogue catalogue) throws IOException {
    Path file = directory.catalogue();
    var opened = Files.readAttributes(file, BasicFileAttributes.class);
    long size = opened.size();
    var stopwatch = new Stopwatch();
    var index = LiveStatus.survey(directory, progress);
    long surveyDue = 0;
    while (!closed) {
      long began = stopwatch.nanos();
      if (began >= surveyDue) {
        index = LiveStatus.survey(directory, progress);
        long taken = stopwatch.nanos() - began;
        surveyDue = began + Math.min(PAUSE_PER_SURVEY * taken, LONGEST_SURVEY_PAUSE_NANOS);
      }
      requireRoom();
      var now = Files.readAttributes(file, BasicFileAttributes.class);
      if (!Objects.equals(now.fileKey(), opened.fileKey()) || now.size() < size) {
        return;
      }
      catalogue.write(new Catalogue.Contents(progress, index.snapshots(), index.checkpoints()));
      size = Files.size(file);
      failuresInARow = 0;
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private Catalogue rebuild() throws IOException {
    requireRoom();
    return Catalogue.replace(directory.catalogue());
  }

  /**
   * Throws if the disk is nearly full. A file system that reports no size is assumed to have room.
   */
  private void requireRoom() throws IOException {
    var disk = directory.path().toFile();
    if (disk.getUsableSpace() < SPARE_BYTES && disk.getTotalSpace() > 0) {
      throw new IOException("the disk is nearly full");
    }
  }
}
