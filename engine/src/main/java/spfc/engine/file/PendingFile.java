package spfc.engine.file;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that is written under another name and then renamed, so that whatever stops the process,
 * its own name holds the whole old file or the whole new one. Closing deletes what is not
 * committed.
 *
 * @param file its own name
 * @param partial where its content is written, in the same directory
 */
public record PendingFile(Path file, Path partial) implements Closeable {
  private static final Pattern PARTIAL = Pattern.compile("\\.(.+)\\.\\d+\\.partial");

  /**
   * A pending file whose temporary name is hidden, and has a random number that keeps concurrent
   * writers apart. Missing directories are made.
   */
  public static PendingFile of(Path file) throws IOException {
    Path directory = Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    long number = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
    return new PendingFile(
        file, directory.resolve("." + file.getFileName() + "." + number + ".partial"));
  }

  /** The final name of a file, if its present name is a {@linkplain #of temporary} one. */
  public static Optional<String> intendedName(Path file) {
    Matcher partial = PARTIAL.matcher(String.valueOf(file.getFileName()));
    return partial.matches() ? Optional.of(partial.group(1)) : Optional.empty();
  }

  /** Forces the content to the disk, renames it, and forces the new name to the disk too. */
  public void commit() throws IOException {
    try (var channel = FileChannel.open(partial, WRITE)) {
      channel.force(true);
    }
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    forceDirectory(requireNonNull(file.toAbsolutePath().getParent()));
  }

  /** Makes the renames within a directory outlast a power cut, where the system can. */
  public static void forceDirectory(Path directory) {
    try (var channel = FileChannel.open(directory, READ)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a directory, and some file systems answer EINVAL. A rename is still
      // atomic.
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(partial);
  }
}
