package spfc.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.fft.RealFft;

/**
 * Compiles the manual's programs against the modules, so that they can use exported classes only.
 */
class LibraryManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(.*?)```\n\n```text\n(.*?)```", Pattern.DOTALL);

  @Test
  void everyExamplePrintsWhatTheManualSays(@TempDir Path directory) throws Exception {
    var examples =
        EXAMPLE.matcher(Files.readString(Path.of("../docs/library.md"))).results().toList();
    assertThat(examples).hasSize(4);
    String modules =
        String.join(
            File.pathSeparator,
            location(RealFft.class),
            location(Simulation.class),
            location(Nullable.class));
    for (var example : examples) {
      Path source = Files.writeString(directory.resolve("Example.java"), example.group(1));
      Path errors = directory.resolve("errors");
      Process process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "--module-path=" + modules,
                  "--add-modules=spfc.engine,spfc.fft,org.jspecify,jdk.incubator.vector",
                  source.toString())
              .redirectError(errors.toFile())
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
      assertThat(output).isEqualToNormalizingNewlines(example.group(2));
    }
  }

  private static String location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
