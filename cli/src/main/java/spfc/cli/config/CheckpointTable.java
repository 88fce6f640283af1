package spfc.cli.config;

import java.time.Duration;
import java.util.Optional;
import spfc.cli.config.CheckpointSchedule.Steps;
import spfc.cli.config.CheckpointSchedule.WallClock;
import spfc.cli.support.Units;

/** The table {@code checkpoint}. */
final class CheckpointTable {
  private static final Duration DEFAULT = Duration.ofMinutes(5);

  private CheckpointTable() {}

  static CheckpointSchedule read(Table checkpoint) {
    Optional<Value> steps = checkpoint.optional("every_steps");
    return steps.isPresent()
        ? new Steps(steps.get().integer(1, Long.MAX_VALUE))
        : new WallClock(
            checkpoint.optional("every").map(CheckpointTable::duration).orElse(DEFAULT));
  }

  static void write(CheckpointSchedule schedule, TomlWriter toml) {
    toml.table("checkpoint");
    switch (schedule) {
      case Steps(long every) -> toml.set("every_steps", every);
      case WallClock(Duration every) -> toml.set("every", exactly(every));
    }
  }

  private static Duration duration(Value value) {
    if (!(value.content() instanceof String)) {
      throw value.error("has no unit; give wall-clock time as in \"5m\", or use every_steps");
    }
    String text = value.text();
    return value.check(() -> Units.parseDuration(text));
  }

  private static String exactly(Duration time) {
    boolean wholeMinutes = time.equals(Duration.ofMinutes(time.toMinutes()));
    return wholeMinutes ? time.toMinutes() + "m" : Units.number(time.toMillis() / 1000.0) + "s";
  }
}
