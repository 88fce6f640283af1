package spfc.cli.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A small configuration that tests vary. */
final class Sample {
  static final String TOML =
      """
      [model]
      epsilon = 0.5

      [grid]
      points = [15, 9]
      length = [12.0, 8.0]

      [initial]
      noise = 0.05

      [time]
      stages = [
        { until = 1.0, dt = 0.05 },
        { until = 10.0, dt = 0.1 },
      ]
      """;

  private Sample() {}

  static Configuration load(Path directory, String toml, String... overrides) throws IOException {
    Path file = Files.writeString(directory.resolve("my.toml"), toml);
    return ConfigurationLoader.read(file.toString(), List.of(overrides)).fitBox().run();
  }
}
