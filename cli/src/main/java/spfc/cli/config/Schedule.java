package spfc.cli.config;

import java.util.List;
import java.util.Optional;
import spfc.cli.support.Units;
import spfc.engine.Timetable;

/**
 * The keys {@code times} and {@code every} of a table.
 *
 * @param times sorted, each once; some may lie past the end, for a run that is extended
 */
public record Schedule(List<Double> times, Optional<Double> every) {
  /** The most multiples of {@code every} in a run. Each makes files. */
  static final int MAX_MULTIPLES = 500_000;

  /** Sorts the times and drops repeats. */
  public Schedule {
    times = times.stream().sorted().distinct().toList();
  }

  /** Whether there is no time at all. */
  public boolean isEmpty() {
    return times.isEmpty() && every.isEmpty();
  }

  /** The listed times and every multiple of the interval, from 0. */
  public Timetable timetable() {
    var listed = Timetable.at(times.stream().mapToDouble(Double::doubleValue).toArray());
    return every.map(listed::andEvery).orElse(listed);
  }

  static Schedule read(Table table, double end) {
    Optional<Value> every = table.optional("every");
    var schedule =
        new Schedule(
            table.items("times").stream().map(Value::nonNegative).toList(),
            every.map(Value::positive));
    return every.map(value -> value.check(() -> schedule.requireWithinLimit(end))).orElse(schedule);
  }

  void write(TomlWriter toml) {
    toml.set("times", times);
    every.ifPresent(interval -> toml.set("every", interval));
  }

  Schedule requireWithinLimit(double end) {
    if (every.isPresent() && end / every.get() > MAX_MULTIPLES) {
      throw new IllegalArgumentException(
          "an interval of %s is over the limit of %s times in a run; make it at least %s"
              .formatted(
                  Units.number(every.get()), MAX_MULTIPLES, Units.number(end / MAX_MULTIPLES)));
    }
    return this;
  }
}
