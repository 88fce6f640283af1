package spfc.cli.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOConsumer;
import spfc.engine.file.PendingFile;

/**
 * Writes a file under a hidden name, forces it to disk and renames it, so that whatever stops the
 * process, the final name holds the whole old file or the whole new one.
 */
public final class AtomicFiles {

  private static final int BUFFER_BYTES = 1 << 16;

  private AtomicFiles() {}

  /** Writes {@code text} in UTF-8. */
  public static void writeString(Path file, String text) throws IOException {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Writes through a buffered stream, which {@code content} need not close. */
  public static void write(Path file, IOConsumer<OutputStream> content) throws IOException {
    create(file, streamed(content), DiskQueue.IMMEDIATE);
  }

  /** Content that is written through a buffered stream, which it need not close. */
  public static IOConsumer<Path> streamed(IOConsumer<OutputStream> content) {
    return partial -> {
      try (var out = new BufferedOutputStream(Files.newOutputStream(partial), BUFFER_BYTES)) {
        content.accept(out);
      }
    };
  }

  /**
   * Lets {@code content} create a file at a path that does not exist yet, which becomes {@code
   * file} in its turn on {@code disk}. Missing directories are made.
   */
  public static void create(Path file, IOConsumer<Path> content, DiskQueue disk)
      throws IOException {
    var pending = PendingFile.of(file);
    boolean written = false;
    try {
      content.accept(pending.partial());
      written = true;
    } catch (IOException failure) {
      throw Failures.writing(file, failure);
    } finally {
      if (!written) {
        pending.close();
      }
    }
    disk.add(file, pending::commit, pending);
  }

  /**
   * Deletes what killed processes left of their writes in one directory. The caller must be the
   * only writer.
   *
   * @param names matches the names of the files that spfc writes there
   */
  public static void deletePartials(Path directory, Predicate<String> names) throws IOException {
    if (!Files.isDirectory(directory)) {
      return;
    }
    try (var files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        if (PendingFile.intendedName(file).filter(names).isPresent() && Files.isRegularFile(file)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }
}
