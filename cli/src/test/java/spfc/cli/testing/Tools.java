package spfc.cli.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Outside programs. A test that needs a missing one is skipped, or fails where the system property
 * {@code spfc.requireTools} is true.
 */
public final class Tools {
  private Tools() {}

  /** Finds a program on the PATH, or at an absolute path. */
  public static Path require(String program) {
    var found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(directory -> Path.of(directory).resolve(program))
            .filter(Files::isExecutable)
            .findFirst();
    assume(found.isPresent(), program + " is not installed");
    return found.orElseThrow();
  }

  /** The system's Python, checked to have the modules. */
  public static Path python(String... modules) {
    Path python = require("/usr/bin/python3");
    String check =
        "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))";
    assume(
        run(Stream.concat(Stream.of(python, "-c", check), Stream.of(modules)).toList()).exitCode()
            == 0,
        python + " lacks one of " + List.of(modules));
    return python;
  }

  /** Skips or fails the test with the message unless the machine has what it needs. */
  public static void assume(boolean available, String message) {
    if (!available) {
      if (Boolean.getBoolean("spfc.requireTools")) {
        throw new AssertionError(message);
      }
      abort(message);
    }
  }

  /** Runs a command to its end; each word is taken as its {@code toString}. */
  public static Outcome run(List<?> command) {
    try (var child =
        new Child(new ProcessBuilder(command.stream().map(String::valueOf).toList()))) {
      return child.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
