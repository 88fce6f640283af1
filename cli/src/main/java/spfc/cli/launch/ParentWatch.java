package spfc.cli.launch;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Passes {@code kill -9} on from a parent to its child JVMs, which no signal handler can. An orphan
 * would keep its cores, and the lock on its run directory, for days.
 */
public final class ParentWatch {
  private static final String PARENT = "spfc.parent";
  private static final Duration POLL = Duration.ofMillis(250);
  private static final int KILLED = 128 + 9;

  private ParentWatch() {}

  /** Halts this JVM once the spfc process that started it, if one did, is gone. */
  public static void watchParent() {
    Long parent = Long.getLong(PARENT);
    if (parent != null) {
      Thread.ofPlatform().name("spfc-parent-watch").daemon().start(() -> haltWithout(parent));
    }
  }

  /** The option that ties a new JVM to this one. */
  static String option() {
    return "-D" + PARENT + "=" + ProcessHandle.current().pid();
  }

  /**
   * Halts once this process has another parent. Asking whether the parent is alive would not do,
   * since a dead one can linger as a zombie; but it gives up its children at once.
   */
  private static void haltWithout(long parent) {
    while (ProcessHandle.current().parent().filter(now -> now.pid() == parent).isPresent()) {
      LockSupport.parkNanos(POLL.toNanos());
    }
    Runtime.getRuntime().halt(KILLED);
  }
}
