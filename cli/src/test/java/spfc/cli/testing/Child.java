package spfc.cli.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;

/** A process with its output captured. Closing kills it, so that none outlives its test. */
public final class Child implements AutoCloseable {
  /** Only there to turn a hang into a failure. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Path out = Files.createTempFile("spfc", ".out");
  private final Path err = Files.createTempFile("spfc", ".err");
  private final Process process;

  /** Starts the builder's command with nothing on its standard input. */
  public Child(ProcessBuilder builder) throws IOException {
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  public Process process() {
    return process;
  }

  /** The standard error so far. */
  public String err() {
    return read(err);
  }

  /** Sends a signal by name, such as {@code TERM}, unless the process has ended. */
  public void signal(String name) {
    var outcome = Tools.run(List.of("sh", "-c", "kill -s " + name + " " + process.pid()));
    if (outcome.exitCode() != 0) {
      finish();
    }
  }

  /** Waits until the condition holds, and fails if the process ends first. */
  public void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      boolean alive = process.isAlive();
      if (condition.call()) {
        return;
      }
      if (!alive || System.nanoTime() > deadline) {
        throw new AssertionError("waited in vain for a process that said:\n" + err());
      }
      Thread.sleep(2);
    }
  }

  /** Waits for the end. */
  public Outcome finish() {
    try {
      if (!process.waitFor(PATIENCE)) {
        throw new AssertionError("a process hangs after saying:\n" + err());
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    return new Outcome(process.exitValue(), read(out), read(err));
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.deleteIfExists(out);
    Files.deleteIfExists(err);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
