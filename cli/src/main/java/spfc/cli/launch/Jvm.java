package spfc.cli.launch;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Command lines that run this build of spfc on this JDK, with the launcher's options. */
public final class Jvm {
  private static final String HUGE_PAGES = "glibc.malloc.hugetlb=";

  private Jvm() {}

  /** The words that run {@code spfc} in a script: the launcher, if that started this process. */
  public static List<String> scriptCommand() {
    String launcher = System.getProperty("spfc.launcher");
    return launcher == null ? command(List.of()) : List.of(launcher);
  }

  /** A process that runs {@code spfc arguments}, and that does not outlive this one. */
  public static ProcessBuilder child(List<String> jvmOptions, List<String> arguments) {
    var options = new ArrayList<>(jvmOptions);
    options.add(ParentWatch.option());
    var builder = new ProcessBuilder(command(options));
    builder.command().addAll(arguments);
    askForHugePages(builder.environment());
    return builder;
  }

  /**
   * Asks a child to checkpoint and exit. Windows can only kill it, so there we count on Ctrl-C
   * reaching every process of the console.
   */
  public static void askToStop(Process child) {
    if (child.supportsNormalTermination()) {
      child.toHandle().destroy();
    }
  }

  private static List<String> command(List<String> jvmOptions) {
    var command = new ArrayList<String>();
    command.add(JvmOptions.JAVA);
    command.addAll(JvmOptions.with(jvmOptions));
    command.addAll(List.of("-cp", absoluteClassPath(), "spfc.cli.Main"));
    return command;
  }

  private static String absoluteClassPath() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(entry -> Path.of(entry).toAbsolutePath().toString())
        .collect(joining(File.pathSeparator));
  }

  /** Asks glibc for huge pages. The launcher does so too, but may not have started this process. */
  private static void askForHugePages(Map<String, String> environment) {
    environment.merge(
        "GLIBC_TUNABLES",
        HUGE_PAGES + 1,
        (theirs, ours) -> theirs.contains(HUGE_PAGES) ? theirs : theirs + ":" + ours);
  }
}
