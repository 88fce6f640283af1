package spfc.cli.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Writes a file under a hidden name, forces it to disk and renames it, so that whatever stops the
 * process, the final name holds the whole old file or the whole new one.
 */
public final class AtomicFiles {
  private static final String PARTIAL = ".partial";
  private static final int BUFFER_BYTES = 1 << 16;

  private AtomicFiles() {}

  /**
   * Produces a file's content.
   *
   * @param <T> what the content is written to
   */
  @FunctionalInterface
  public interface Content<T> {
    /** Writes all of it. */
    void writeTo(T target) throws IOException;
  }

  /** Writes {@code text} in UTF-8. */
  public static void writeString(Path file, String text) throws IOException {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Writes through a buffered stream, which {@code content} need not close. */
  public static void write(Path file, Content<OutputStream> content) throws IOException {
    create(
        file,
        partial -> {
          try (var out = new BufferedOutputStream(Files.newOutputStream(partial), BUFFER_BYTES)) {
            content.writeTo(out);
          }
        });
  }

  /**
   * Lets {@code content} create a file at a path that does not exist yet, which then becomes {@code
   * file}. Missing directories are made.
   */
  public static void create(Path file, Content<Path> content) throws IOException {
    Path directory = Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    Path partial = directory.resolve("." + file.getFileName() + "." + pid() + PARTIAL);
    try {
      Files.deleteIfExists(partial);
      content.writeTo(partial);
      try (var channel = FileChannel.open(partial, WRITE)) {
        channel.force(true);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      throw Failures.writing(file, failure);
    } finally {
      Files.deleteIfExists(partial);
    }
    forceDirectory(directory);
  }

  /** Whether {@code file} is a write in progress, or what a killed process left of one. */
  public static boolean isPartial(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith(".") && name.endsWith(PARTIAL);
  }

  /** Deletes the remains of killed writes at any depth. The caller must be the only writer. */
  public static void deletePartials(Path directory) throws IOException {
    try (var files = Files.walk(directory)) {
      for (Path partial : files.filter(AtomicFiles::isPartial).toList()) {
        Files.deleteIfExists(partial);
      }
    }
  }

  /** Keeps two processes that write one file, such as a run and a report, out of each other. */
  private static long pid() {
    return ProcessHandle.current().pid();
  }

  private static void forceDirectory(Path directory) {
    try (var channel = FileChannel.open(directory, READ)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows and some network file systems cannot force a directory; the rename is still atomic.
    }
  }
}
