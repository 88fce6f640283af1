package spfc.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;

/** A JVM refuses to start with two collectors, and users choose one in several places. */
class CollectorTest {
  private static final String JDK = System.getProperty("java.home");

  @ParameterizedTest
  @CsvSource({
    "UNRELATED, G1, Serial",
    "JAVA_TOOL_OPTIONS, G1, Serial",
    "JDK_JAVA_OPTIONS, Z, Serial",
    "_JAVA_OPTIONS, Parallel, Parallel",
    "SPFC_JAVA_OPTIONS, G1, G1"
  })
  void theLauncherStartsWithOne(String variable, String chosen, String used, @TempDir Path home)
      throws IOException {
    Path launcher =
        Files.copy(Path.of("../spfc"), Files.createDirectory(home.resolve("bin")).resolve("spfc"));
    Files.copy(
        Path.of("src/main/resources/spfc/cli/jvm.options"),
        Files.createDirectory(home.resolve("lib")).resolve("jvm.options"));
    var builder = new ProcessBuilder(Tools.require("sh").toString(), launcher.toString());
    builder.environment().put("SPFC_JAVA_HOME", JDK);
    builder.environment().put(variable, "-XX:+Use" + chosen + "GC");
    assertUses(used, builder, "-version"); // The JVM then needs no jar.
  }

  @ParameterizedTest
  @CsvSource({"UNRELATED, G1", "SPFC_JAVA_OPTIONS, G1", "_JAVA_OPTIONS, Parallel"})
  void soDoesAChildOfJavaWithAnotherOnItsCommandLine(String variable, String used)
      throws IOException {
    // The parent would itself refuse two.
    String own = variable.equals("_JAVA_OPTIONS") ? "-Dno.collector" : "-XX:+UseG1GC";
    var builder =
        new ProcessBuilder(Path.of(JDK, "bin", "java").toString(), own, Spfc.SHORT_LIVED, "-cp");
    builder
        .command()
        .addAll(List.of(System.getProperty("java.class.path"), Relaunch.class.getName()));
    builder.environment().put(variable, "-XX:+UseParallelGC");
    builder.command().add("--version");
    assertUses(used, builder, "");
  }

  private static void assertUses(String collector, ProcessBuilder builder, String option)
      throws IOException {
    builder.environment().merge("SPFC_JAVA_OPTIONS", " -Xlog:gc:stdout " + option, String::concat);
    try (var child = new Child(builder)) {
      assertThat(child.finish().expect(0).out()).contains("Using " + collector);
    }
  }
}
