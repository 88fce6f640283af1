package spfc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;

/** A temporary directory that is deleted with all that it holds. */
public final class Scratch implements AutoCloseable {
  private final Path path;

  /** Makes the directory. */
  public Scratch() throws IOException {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  /** Makes the directory within {@code parent}. */
  public Scratch(Path parent) throws IOException {
    path = Files.createTempDirectory(parent, "spfc-bench");
  }

  /** The directory. */
  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    try (var files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
