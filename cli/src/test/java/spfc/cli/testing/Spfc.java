package spfc.cli.testing;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import spfc.cli.Main;

/** The spfc command, for tests. Each argument is taken as its {@code toString}. */
public final class Spfc {
  /** A JVM that lives for a second or two is gone before the optimising compiler pays. */
  public static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1";

  /** Overrules {@link #SHORT_LIVED}. */
  public static final String OPTIMISING = "-XX:TieredStopAtLevel=4";

  private Spfc() {}

  /** Runs a command in this JVM. */
  public static Outcome run(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exitCode = Main.execute(new PrintWriter(out), new PrintWriter(err), words(arguments));
    return new Outcome(exitCode, out.toString(), err.toString());
  }

  /** Starts a command in a JVM of its own. */
  public static Child start(Object... arguments) throws IOException {
    var builder = new ProcessBuilder(command(List.of(), arguments));
    builder.environment().put("SPFC_JAVA_OPTIONS", SHORT_LIVED); // For the cases of a sweep.
    return new Child(builder);
  }

  /**
   * The command line of a new JVM with this one's access to modules, and further options. Its
   * vector code stays slow, so give it a small grid, or the option {@link #OPTIMISING}.
   */
  public static List<String> command(List<String> jvmOptions, Object... arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--"))
        .forEach(command::add);
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", SHORT_LIVED));
    // This JVM verifies the same classes, and a child would spend a tenth of its time on that.
    command.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(words(arguments)));
    return command;
  }

  private static String[] words(Object... arguments) {
    return Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
  }
}
