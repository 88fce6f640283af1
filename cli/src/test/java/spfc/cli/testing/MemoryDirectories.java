package spfc.cli.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/**
 * Makes the tests' temporary directories in memory, where the machine allows it. A run forces every
 * file to the disk, and a small run would spend much of its time waiting for that.
 */
public final class MemoryDirectories implements TempDirFactory {
  private static final Path MEMORY = Path.of("/dev/shm");

  /** One test writes a file of over four gigabytes, though most of it is a hole. */
  private static final long ROOM = 6L << 30;

  private static final boolean USABLE = isUsable();

  @Override
  public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
      throws IOException {
    return USABLE
        ? Files.createTempDirectory(MEMORY, "junit-")
        : Files.createTempDirectory("junit-");
  }

  /** In a container this file system is often small, and refuses to run the tests' scripts. */
  private static boolean isUsable() {
    try {
      Path script = Files.createTempFile(MEMORY, "junit-", ".sh");
      try {
        return script.toFile().setExecutable(true)
            && Files.isExecutable(script)
            && Files.getFileStore(script).getUsableSpace() >= ROOM;
      } finally {
        Files.delete(script);
      }
    } catch (IOException absent) {
      return false;
    }
  }
}
