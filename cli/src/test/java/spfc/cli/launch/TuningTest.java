package spfc.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.testing.Child;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Tools;

/** No tuning option prevents a start. Made-up options stand for those that a later JDK drops. */
class TuningTest {
  private static final Path JDK = Path.of(System.getProperty("java.home"));
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({"-XX:GoneThreshold=256k, false", "'-XX:CompileCommand=gone,a::b', true"})
  void theLauncherStartsALaterJdkThatLacksAnOption(String option, boolean warns)
      throws IOException {
    String said = launch(option, "UNRELATED", "").expect(0).err();

    assertThat(said).contains("jdk.incubator.vector");
    assertThat(said.contains("runs without them")).isEqualTo(warns);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SPFC_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void theLauncherNamesAUsersMistypedOption(String variable) throws IOException {
    assertThat(launch("", variable, "-Xss2m -XX:UseAVS=2").expect(0).err())
        .containsOnlyOnce("warning: ")
        .contains("Unrecognized VM option 'UseAVS=2'");
  }

  @Test
  void aChildJvmDropsTheTuningThatItWouldRefuse() {
    var needed = List.of("--add-modules=jdk.incubator.vector", "-Da=b");
    var refused = List.of(needed.get(0), "-XX:CompileCommand=gone,a::b", "-Xmn32m", needed.get(1));
    var fine = List.of("-Xmn32m");

    assertThat(JvmOptions.accepted(refused)).isEqualTo(needed);
    assertThat(JvmOptions.accepted(fine)).isEqualTo(fine);
  }

  @Test
  void theJarNamesAMistypedOptionAndStartsOnASmallHeap() throws IOException {
    var builder =
        new ProcessBuilder(JvmOptions.JAVA, "-cp", CLASS_PATH, Relaunch.class.getName(), "-V");
    builder.environment().put("SPFC_JAVA_OPTIONS", "-Xmx32m -XX:UseAVS=2");
    try (var child = new Child(builder)) {
      assertThat(child.finish().expect(0).err())
          .containsOnlyOnce("warning")
          .contains("Unrecognized VM option 'UseAVS=2'");
    }
  }

  /** Runs the launcher with one more of spfc's own options, on this JDK posing as release 99. */
  private Outcome launch(String ownOption, String variable, String value) throws IOException {
    Path launcher =
        Files.copy(Path.of("../spfc"), Files.createDirectory(home.resolve("bin")).resolve("spfc"));
    Files.writeString(
        Files.createDirectory(home.resolve("lib")).resolve("jvm.options"),
        Files.readString(Path.of("src/main/resources/spfc/cli/jvm.options")) + ownOption + "\n");
    Path later = Files.createDirectory(home.resolve("later"));
    Path programs = Files.createDirectory(later.resolve("bin"));
    for (String name : List.of("java", "javac")) {
      String script = "#!/bin/sh\nexec '%s' \"$@\"\n".formatted(JDK.resolve("bin").resolve(name));
      Files.setPosixFilePermissions(
          Files.writeString(programs.resolve(name), script),
          PosixFilePermissions.fromString("rwx------"));
    }
    Files.writeString(later.resolve("release"), "JAVA_VERSION=\"99\"\n");
    var builder =
        new ProcessBuilder(
            Tools.require("sh").toString(), launcher.toString(), "--java", "-version");
    builder.environment().put("SPFC_JAVA_HOME", later.toString());
    builder.environment().put(variable, value);
    try (var child = new Child(builder)) {
      return child.finish();
    }
  }
}
