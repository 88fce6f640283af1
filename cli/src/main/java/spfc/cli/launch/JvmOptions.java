package spfc.cli.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spfc.cli.support.Resources;

/** The options of a JVM that spfc starts itself, chosen by the same rules as in the launcher. */
final class JvmOptions {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** The release that is known to accept every option, and is spared a trial. */
  private static final int TESTED_RELEASE = 25;

  private static final List<String> JVM_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");
  private static final Pattern NEEDED = Pattern.compile("^-(-add|-enable|D)");
  private static final Pattern SMALL_HEAP = Pattern.compile("-Xmx[1-5]?\\d[mM]");
  private static final Pattern COLLECTOR =
      Pattern.compile("-XX:\\+(Use(?:Serial|G1|Parallel|Shenandoah|Z)GC)");

  private static final List<String> LISTED =
      Resources.text(JvmOptions.class, "/spfc/cli/jvm.options")
          .lines()
          .filter(line -> line.startsWith("-"))
          .map(String::strip)
          .toList();
  private static final List<String> OWN =
      Runtime.version().feature() == TESTED_RELEASE ? LISTED : accepted(LISTED);

  private JvmOptions() {}

  /** spfc's own options, then the user's, and then {@code further}. */
  static List<String> with(List<String> further) {
    var options = new ArrayList<>(OWN);
    List<String> chosen = Stream.concat(words("SPFC_JAVA_OPTIONS"), further.stream()).toList();
    if (OWN.equals(LISTED)) {
      // Below four cores the JVM would have only one thread for C2.
      if (Runtime.getRuntime().availableProcessors() < 4) {
        options.add("-XX:CICompilerCount=3");
      }
      // Our young generation would leave a heap of under 60 MiB no room for anything else.
      if (Stream.concat(chosen.stream(), JVM_VARIABLES.stream().flatMap(JvmOptions::words))
          .anyMatch(SMALL_HEAP.asMatchPredicate())) {
        options.add("-Xmn2m");
      }
    }
    options.addAll(chosen);
    options.addAll(overruledCollectors(options));
    return options;
  }

  /**
   * Warnings about the options. spfc's own make a JVM ignore options that it does not know, so
   * those in {@code SPFC_JAVA_OPTIONS} are tried by themselves.
   */
  static List<String> warnings() {
    var warnings = new ArrayList<String>();
    if (!OWN.equals(LISTED)) {
      warnings.add("this JDK refuses spfc's tuning options, so spfc runs without them, and slower");
    }
    List<String> chosen = words("SPFC_JAVA_OPTIONS").toList();
    if (!chosen.isEmpty()) {
      // This option ends the JVM as soon as it is read, before the others have done anything.
      refusal(chosen, "-Xinternalversion").stream()
          .takeWhile(line -> !line.contains("Could not create"))
          .forEach(line -> warnings.add("your JVM options: " + line));
    }
    return warnings;
  }

  /** All the options if this JDK starts with them, and else only those that are not tuning. */
  static List<String> accepted(List<String> options) {
    return refusal(options, "-version").isEmpty()
        ? options
        : options.stream().filter(NEEDED.asPredicate()).toList();
  }

  /** What a JVM says as it fails with these options alone; empty if it does not fail. */
  private static List<String> refusal(List<String> options, String action) {
    var builder = new ProcessBuilder(JAVA).redirectErrorStream(true);
    builder.command().addAll(options);
    builder.command().add(action);
    JVM_VARIABLES.forEach(builder.environment()::remove);
    try {
      Process trial = builder.start();
      try (var output = trial.inputReader()) {
        List<String> said = output.readAllLines();
        return trial.onExit().join().exitValue() == 0 ? List.of() : said;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The options that turn off every garbage collector but the last named, since a JVM refuses two.
   * A JVM reads _JAVA_OPTIONS last.
   */
  private static List<String> overruledCollectors(List<String> options) {
    String all = String.join(" ", Stream.concat(options.stream(), words("_JAVA_OPTIONS")).toList());
    var chosen = COLLECTOR.matcher(all).results().map(option -> option.group(1)).toList();
    return chosen.stream()
        .filter(collector -> !collector.equals(chosen.getLast()))
        .map(collector -> "-XX:-" + collector)
        .toList();
  }

  private static Stream<String> words(String variable) {
    return Pattern.compile("\\S+")
        .matcher(System.getenv().getOrDefault(variable, ""))
        .results()
        .map(MatchResult::group);
  }
}
