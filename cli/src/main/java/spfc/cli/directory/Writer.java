package spfc.cli.directory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import spfc.cli.support.Json;

/**
 * The note that a process leaves in the lock file while it works on a run.
 *
 * @param host the name of its machine
 * @param pid its process id there
 * @param wallSeconds the run's wall-clock time at its newest checkpoint
 * @param error why it failed, if the disk had no room for a summary to say so
 * @param attempt the Slurm job that it belongs to, until another process has had the lock
 */
public record Writer(
    String host, long pid, double wallSeconds, Optional<String> error, Optional<Attempt> attempt) {
  /** The name of this machine. */
  public static final String THIS_HOST = hostName();

  static Writer thisProcess(double wallSeconds, Optional<String> error) {
    return new Writer(
        THIS_HOST, ProcessHandle.current().pid(), wallSeconds, error, Attempt.CURRENT);
  }

  static Optional<Writer> parse(String text) {
    return Json.read(text, Writer.class);
  }

  String json() {
    return Json.compact(this);
  }

  /** The note as it stands once its process has lost the lock. */
  Writer withoutAttempt() {
    return new Writer(host, pid, wallSeconds, error, Optional.empty());
  }

  /** Whether it runs on this machine, and so can share mapped memory with this process. */
  public boolean isLocal() {
    return host.equals(THIS_HOST);
  }

  /** For messages: {@code process 4711 on node12}. */
  public String describe() {
    return describe(host, pid);
  }

  /** Names a process for a message, as in {@code process 4711 on node12}. */
  public static String describe(String host, long pid) {
    return "process " + pid + " on " + host;
  }

  /**
   * The name of this machine, found without {@code InetAddress}, which may wait for a name server.
   */
  private static String hostName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException _) {
      var environment = System.getenv();
      return environment.getOrDefault(
          "HOSTNAME", environment.getOrDefault("COMPUTERNAME", "localhost"));
    }
  }
}
