package spfc.cli.run;

import java.time.Duration;
import java.util.Optional;

/**
 * How one process works on a run. Neither changes a result.
 *
 * @param threads the most threads to step with
 * @param wallLimit how long to work before stopping with a checkpoint
 */
public record RunOptions(int threads, Optional<Duration> wallLimit) {}
