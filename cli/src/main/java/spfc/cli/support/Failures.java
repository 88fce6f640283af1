package spfc.cli.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOSupplier;

/** Puts failures of the file system and of memory into words. */
public final class Failures {
  private Failures() {}

  /** Adds {@code path} to a failure to write, since the JDK's message leaves it out. */
  public static IOException writing(Path path, IOException failure) {
    if (failure instanceof FileSystemException) {
      return failure;
    }
    var named = new FileSystemException(path.toString(), null, describe(failure));
    named.initCause(failure);
    return named;
  }

  /** The path, where known, and the cause, which the JDK often leaves to the exception's class. */
  public static String describe(IOException failure) {
    return switch (failure) {
      case NoSuchFileException e -> e.getFile() + ": no such file or directory";
      case AccessDeniedException e -> e.getFile() + ": permission denied";
      case FileAlreadyExistsException e -> e.getFile() + ": a file of that name is in the way";
      case NotDirectoryException e -> e.getFile() + ": not a directory";
      default -> Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    };
  }

  /**
   * The result of {@code reading}; or if a file is unreadable or damaged, nothing, and {@code
   * faults} is told why.
   */
  public static <T> Optional<T> attempt(IOSupplier<T> reading, Consumer<String> faults) {
    try {
      return Optional.of(reading.get());
    } catch (IOException failure) {
      faults.accept(describe(failure));
    } catch (InputException failure) {
      faults.accept(String.valueOf(failure.getMessage()));
    }
    return Optional.empty();
  }

  /** Says which memory ran out, and if it was the heap, how to get more. */
  public static String describe(OutOfMemoryError failure) {
    String cause = String.valueOf(failure.getMessage());
    String remedy =
        "; the heap is limited to %s, so raise that, as with SPFC_JAVA_OPTIONS=-Xmx%sm"
            .formatted(
                Units.bytes(Runtime.getRuntime().maxMemory()),
                Runtime.getRuntime().maxMemory() >> 18);
    return "out of memory: " + cause + (cause.contains("heap") ? remedy : "");
  }
}
