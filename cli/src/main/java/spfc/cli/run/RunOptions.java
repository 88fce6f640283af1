package spfc.cli.run;

import java.time.Duration;
import java.util.Optional;
import spfc.cli.mpi.World;

/**
 * How one process works on a run. None changes a result.
 *
 * @param threads the most threads to step with
 * @param wallLimit how long to work before stopping with a checkpoint
 * @param world the ranks that it leads
 */
public record RunOptions(int threads, Optional<Duration> wallLimit, World world) {
  /** For a lone process. */
  public RunOptions(int threads, Optional<Duration> wallLimit) {
    this(threads, wallLimit, World.ALONE);
  }
}
