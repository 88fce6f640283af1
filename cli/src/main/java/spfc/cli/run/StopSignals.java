package spfc.cli.run;

import java.io.IOException;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * While it is open, the signals that would end the process only ask it to stop: SIGTERM, SIGINT
 * (Ctrl-C), SIGHUP (a closed terminal) and SIGUSR1 (a scheduler's warning). A signal that the
 * process was started to ignore, as by nohup, stays ignored.
 *
 * <p>Java's only way to catch SIGUSR1 is {@code sun.misc.Signal}. It is reached by reflection
 * because naming it draws a compiler warning that cannot be turned off.
 */
public final class StopSignals implements AutoCloseable {
  private static final List<String> NAMES = List.of("TERM", "INT", "HUP", "USR1");
  private static final Duration POLL = Duration.ofMillis(250);

  private final Map<String, Object> earlierHandlers = new HashMap<>();
  private volatile Optional<String> received = Optional.empty();

  private final List<Stopwatch> arrivals = new CopyOnWriteArrayList<>();

  StopSignals() {}

  /** Begins to catch those of the signals that this system has. */
  public static StopSignals install() {
    return new StopSignals().open();
  }

  StopSignals open() {
    Object handler =
        handler(
            signal -> {
              received = Optional.of(signal.toString());
              arrivals.add(new Stopwatch());
            });
    for (String name : NAMES) {
      swap(name, handler).ifPresent(earlier -> earlierHandlers.put(name, earlier));
    }
    return this;
  }

  /**
   * Raises SIGUSR1 in this process once a file is gone and the signal is being caught. A script can
   * stop a run this way where no signal of its own would arrive.
   */
  public static void raiseWithout(Path file) {
    Thread.ofPlatform()
        .name("spfc-stop-file")
        .daemon()
        .start(
            () -> {
              while (!(isGone(file) && raise("USR1"))) {
                LockSupport.parkNanos(POLL.toNanos());
              }
            });
  }

  /** The name of the signal that has asked for a stop, if one has. Allocates nothing. */
  public Optional<String> received() {
    return received;
  }

  /** How many signals have come. */
  int count() {
    return arrivals.size();
  }

  /**
   * The time since the signal of this index came, counting signals from 0; or 0 if it has not come.
   */
  long nanosSince(int signal) {
    return signal < arrivals.size() ? arrivals.get(signal).nanos() : 0;
  }

  /**
   * Restores the earlier handlers, unless a signal has come: a second one must not then change the
   * exit code.
   */
  @Override
  public void close() {
    if (received.isEmpty()) {
      earlierHandlers.forEach(StopSignals::swap);
    }
  }

  /**
   * Whether the file has been deleted. It is opened to find out, since an NFS client may answer
   * {@code Files.exists} from its cache.
   */
  private static boolean isGone(Path file) {
    try (var _ = FileChannel.open(file)) {
      return false;
    } catch (IOException failure) {
      return failure instanceof NoSuchFileException;
    }
  }

  /** Returns false, and does nothing, while the signal has no handler. */
  private static boolean raise(String name) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      signal
          .getMethod("raise", signal)
          .invoke(null, signal.getConstructor(String.class).newInstance(name));
      return true;
    } catch (InvocationTargetException unhandled) {
      return false;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("spfc needs the module jdk.unsupported", e);
    }
  }

  private static Object handler(Consumer<Object> action) {
    try {
      var accept =
          MethodHandles.publicLookup()
              .findVirtual(
                  Consumer.class, "accept", MethodType.methodType(void.class, Object.class));
      return MethodHandleProxies.asInterfaceInstance(
          Class.forName("sun.misc.SignalHandler"), accept.bindTo(action));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("spfc needs the module jdk.unsupported", e);
    }
  }

  /** Returns the earlier handler, or empty if the system lacks the signal or the JVM keeps it. */
  private static Optional<Object> swap(String name, Object handler) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      return Optional.ofNullable(
          signal
              .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
              .invoke(null, signal.getConstructor(String.class).newInstance(name), handler));
    } catch (InvocationTargetException unavailable) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("spfc needs the module jdk.unsupported", e);
    }
  }
}
