package spfc.cli.launch;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * Serves {@code java -jar}. A manifest cannot add the Vector API's module, so the command runs in a
 * second JVM, which gets this one's options, streams and signals, and gives it its exit code.
 */
public final class Relaunch {
  private Relaunch() {}

  /** Runs {@code spfc arguments} and exits as it does. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> jvmOptions = ManagementFactory.getRuntimeMXBean().getInputArguments();
    Process child = Jvm.child(jvmOptions, List.of(arguments)).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stopWith(child)));
    System.exit(child.waitFor());
  }

  /** Halting is the only way for a hook to replace the exit code that a signal set. */
  private static void stopWith(Process child) {
    Jvm.askToStop(child);
    Runtime.getRuntime().halt(child.onExit().join().exitValue());
  }
}
