package spfc.cli.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Linux's limits on this process's memory. Under cgroup v2 Java reads only the process's own group,
 * whereas Slurm and systemd set the limit on a group above it.
 */
final class ControlGroup {
  private static final String UNIFIED = "0::/";

  private ControlGroup() {}

  /** The lowest limit on the way up to the top, on the system whose files begin at {@code root}. */
  static long memoryLimit(Path root) {
    Path top = root.resolve("sys/fs/cgroup");
    long least = Long.MAX_VALUE;
    for (String line : lines(root.resolve("proc/self/cgroup"))) {
      if (line.startsWith(UNIFIED)) {
        for (Path group = top.resolve(line.substring(UNIFIED.length())).normalize();
            group != null && group.startsWith(top);
            group = group.getParent()) {
          for (String limit : lines(group.resolve("memory.max"))) {
            least = limit.matches("\\d{1,18}") ? Math.min(least, Long.parseLong(limit)) : least;
          }
        }
      }
    }
    return least;
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException absent) {
      return List.of();
    }
  }
}
