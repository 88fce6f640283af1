package spfc.cli.snapshot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Spfc;

/** A run of twenty steps on a small rectangle, which tests vary by {@code --set}. */
public final class SmallRun {
  public static final String ALL_FORMATS = "output.formats=['npy','png','vti','h5']";

  private SmallRun() {}

  /** Runs into {@code directory}, beside which it puts the configuration. */
  public static Outcome into(Path directory, String... settings) throws IOException {
    Files.createDirectories(directory.getParent());
    Path configuration =
        Files.writeString(
            directory.resolveSibling("small.toml"),
            """
            [model]
            epsilon = 0.5
            [grid]
            points = [15, 9]
            length = [12.0, 7.0]
            [initial]
            noise = 0.1
            [time]
            stages = [{ until = 2.0, dt = 0.1 }]
            """);
    var arguments = new ArrayList<Object>(List.of("run", configuration, "--out", directory));
    for (String setting : settings) {
      arguments.addAll(List.of("--set", setting));
    }
    return Spfc.run(arguments.toArray());
  }

  /** The bytes of every file in a run's snapshot directory, by name. */
  static Map<String, String> snapshotFiles(Path run) throws IOException {
    var contents = new TreeMap<String, String>();
    try (var files = Files.list(run.resolve("snapshots"))) {
      for (Path file : files.toList()) {
        contents.put(
            file.getFileName().toString(), HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return contents;
  }
}
