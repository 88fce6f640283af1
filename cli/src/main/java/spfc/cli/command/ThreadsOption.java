package spfc.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import spfc.cli.support.InputException;

/** The option of every command that works in parallel. */
final class ThreadsOption {
  /** More than any one machine has cores, and fewer than it can start. */
  private static final int MAX_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. The default is one per available core.")
  private @Nullable Integer given;

  int count() {
    return countOr(Runtime.getRuntime().availableProcessors());
  }

  int countOr(int cores) {
    int threads = given == null ? Math.min(cores, MAX_THREADS) : given;
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException(
          "--threads must lie between 1 and " + MAX_THREADS + ", not " + threads);
    }
    return threads;
  }
}
