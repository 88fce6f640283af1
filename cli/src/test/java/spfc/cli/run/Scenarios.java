package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.Summary;
import spfc.cli.format.FieldFile;
import spfc.cli.support.Json;
import spfc.cli.testing.Spfc;
import spfc.engine.Checkpoints;

/** What the tests of runs share: small runs, ways to interrupt them, and ways to compare them. */
final class Scenarios {
  static final Path FIXED = resource("fixed.toml");
  static final Path ADAPTIVE = resource("adaptive.toml");

  private Scenarios() {}

  static Path resource(String name) {
    try {
      return Path.of(Scenarios.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  /** A run that is never interrupted. */
  static RunDirectory whole(Path config, Path out, String... overrides) throws IOException {
    var configuration =
        ConfigurationLoader.read(config.toString(), List.of(overrides)).fitBox().run();
    var directory = new RunDirectory(out);
    assertThat(runner(1, Optional.empty()).run(configuration, directory))
        .isEqualTo(ExitCode.FINISHED);
    return directory;
  }

  /** A run that has been stopped at each of its first steps, from step 0 to {@code step}. */
  static RunDirectory stoppedAt(int step, Path config, Path out, String... overrides)
      throws IOException {
    var configuration =
        ConfigurationLoader.read(config.toString(), List.of(overrides)).fitBox().run();
    var directory = new RunDirectory(out);
    assertThat(runner(1, Optional.of(Duration.ZERO)).run(configuration, directory))
        .isEqualTo(ExitCode.STOPPED);
    for (int taken = 0; taken < step; taken++) {
      assertThat(takeOneStep(directory, 1)).isEqualTo(ExitCode.STOPPED);
    }
    assertThat(summary(directory).steps()).isEqualTo(step);
    return directory;
  }

  static int takeOneStep(RunDirectory directory, int threads) throws IOException {
    return runner(threads, Optional.of(Duration.ZERO)).resume(directory, OptionalDouble.empty());
  }

  static Summary summary(RunDirectory directory) {
    return Summary.read(directory.summary()).orElseThrow();
  }

  static Map<String, Object> status(RunDirectory directory) throws IOException {
    return Json.read(Spfc.run("status", directory.path(), "--json").expect(0).out());
  }

  /** Newest first. */
  static List<Path> checkpoints(RunDirectory directory) throws IOException {
    return Checkpoints.in(directory.checkpoints()).list();
  }

  /** Also fails on a file that only one of them has, such as the remains of a killed write. */
  static void assertSameResults(RunDirectory actual, RunDirectory expected) throws IOException {
    assertThat(results(expected)).containsKeys("final.npy", "series.csv");
    assertThat(actual.series()).hasSameTextualContentAs(expected.series());
    assertThat(results(actual)).isEqualTo(results(expected));
  }

  /** A digest of every file but the lock. */
  static Map<String, String> everything(RunDirectory directory) throws IOException {
    return digests(directory, name -> !name.equals(".lock"));
  }

  static double largestDifference(Path field, Path other, RunDirectory run) {
    var grid = ConfigurationLoader.load(run.config()).problem().grid();
    try (var one = FieldFile.open(field, grid).read(grid);
        var two = FieldFile.open(other, grid).read(grid)) {
      double largest = 0;
      for (long index = 0; index < grid.size(); index++) {
        largest = Math.max(largest, Math.abs(one.get(index) - two.get(index)));
      }
      return largest;
    }
  }

  static RunDirectory copy(Path from, Path to) throws IOException {
    try (var files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
    return new RunDirectory(to);
  }

  static void edit(Path file, String from, String to) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(from);
    Files.writeString(file, text.replace(from, to), StandardCharsets.UTF_8);
  }

  private static Map<String, String> results(RunDirectory directory) throws IOException {
    String history =
        "\\.lock|\\.accepted.toml|config.toml|summary.json|report.html|.*\\.ckpt|earlier-.*";
    return digests(directory, name -> !name.matches(history));
  }

  private static Map<String, String> digests(RunDirectory directory, Predicate<String> wanted)
      throws IOException {
    var digests = new TreeMap<String, String>();
    try (var files = Files.walk(directory.path())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = directory.path().relativize(file).toString();
        if (wanted.test(name)) {
          digests.put(name, UUID.nameUUIDFromBytes(Files.readAllBytes(file)).toString());
        }
      }
    }
    return digests;
  }

  private static Runner runner(int threads, Optional<Duration> wallLimit) {
    var nowhere = new PrintWriter(Writer.nullWriter());
    return new Runner(new RunOptions(threads, wallLimit), Messages.plain(nowhere, nowhere));
  }
}
