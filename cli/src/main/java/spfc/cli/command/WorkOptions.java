package spfc.cli.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import spfc.cli.run.RunOptions;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;

/** The options of every command that takes steps. */
final class WorkOptions {
  /** More than any one machine has cores, and fewer than it can start. */
  private static final int MAX_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. The default is one per available core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--wall-limit",
      paramLabel = "DURATION",
      description = "Stop with a checkpoint and exit 75 after this long, such as 2h or 1h30m.")
  private @Nullable String wallLimit;

  RunOptions toRunOptions() {
    checkThreads(threads);
    try {
      return new RunOptions(threads, Optional.ofNullable(wallLimit).map(Units::parseDuration));
    } catch (InputException e) {
      throw new InputException("--wall-limit: " + e.getMessage(), e);
    }
  }

  static void checkThreads(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException(
          "--threads must lie between 1 and " + MAX_THREADS + ", not " + threads);
    }
  }
}
