package spfc.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** Runs other programs from the project's root. */
public final class Programs {
  private Programs() {}

  /** Lets the launcher rebuild a stale jar now, so that the build is not timed. */
  public static void buildSpfc() throws IOException, InterruptedException {
    run(Map.of(), "./spfc", "--version");
  }

  /** Returns the standard output, or throws with all that the program said if it fails. */
  public static String run(Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path errors = Files.createTempFile("spfc", ".err");
    try {
      var builder =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
              .redirectError(errors.toFile());
      builder.environment().putAll(environment);
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(builder.command() + " failed: " + output + Files.readString(errors));
      }
      return output;
    } finally {
      Files.delete(errors);
    }
  }
}
