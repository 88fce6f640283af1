package spfc.cli.launch;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import spfc.cli.run.StopSignals;

/**
 * Serves {@code java -jar}. A manifest cannot add the Vector API's module, so the command runs in a
 * second JVM, which gets this one's options, streams and signals, and gives it its exit code.
 */
public final class Relaunch {
  private static final Duration POLL = Duration.ofMillis(50);

  private Relaunch() {}

  /** Runs {@code spfc arguments} and exits as it does. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    JvmOptions.warnings().forEach(text -> System.err.println("warning: " + text));
    List<String> jvmOptions = ManagementFactory.getRuntimeMXBean().getInputArguments();
    Process child = Jvm.child(jvmOptions, List.of(arguments)).inheritIO().start();
    try (var signals = StopSignals.install()) {
      while (!child.waitFor(POLL)) {
        if (signals.received().isPresent()) {
          Jvm.askToStop(child);
          break;
        }
      }
      System.exit(child.waitFor());
    }
  }
}
