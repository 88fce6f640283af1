package spfc.cli.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spfc.cli.mpi.World;
import spfc.cli.run.RunOptions;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;

/** The options of every command that takes steps. */
final class WorkOptions {

  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--wall-limit",
      paramLabel = "DURATION",
      description = "Stop with a checkpoint and exit 75 after this long, such as 2h or 1h30m.")
  private @Nullable String wallLimit;

  RunOptions toRunOptions(World world) {
    int count = threads.countOr(world.cores());
    try {
      return new RunOptions(count, Optional.ofNullable(wallLimit).map(Units::parseDuration), world);
    } catch (InputException e) {
      throw new InputException("--wall-limit: " + e.getMessage(), e);
    }
  }
}
