package spfc.cli.config;

import java.time.Duration;

/** When a run saves a checkpoint, besides at its end. */
public sealed interface CheckpointSchedule {
  /** After each stretch of wall-clock time. */
  record WallClock(Duration every) implements CheckpointSchedule {}

  /** At each multiple of a number of steps. */
  record Steps(long every) implements CheckpointSchedule {}
}
