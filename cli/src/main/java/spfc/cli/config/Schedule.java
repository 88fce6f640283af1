package spfc.cli.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spfc.cli.support.Units;
import spfc.engine.Timetable;

/**
 * The times that a table asks for, with its keys {@code times}, {@code every}, {@code per_decade}
 * and {@code first}.
 *
 * @param times sorted, each once; some may lie past the end, for a run that is extended
 */
public record Schedule(List<Double> times, Optional<Double> every, Optional<Decades> decades) {
  /** The times {@code 10^(j/count)}, for whole j, from {@code first} on. */
  public record Decades(int count, double first) {
    /** The times end at ten to this power, beyond which a double cannot resolve a step. */
    private static final int LAST_EXPONENT = 16;

    private DoubleStream times() {
      return IntStream.rangeClosed(
              (int) Math.ceil(count * StrictMath.log10(first) - 1e-9), count * LAST_EXPONENT)
          .mapToDouble(
              step ->
                  step % count == 0
                      ? Double.parseDouble("1e" + step / count)
                      : StrictMath.pow(10, (double) step / count));
    }
  }

  private static final int MOST_PER_DECADE = 1000;

  /** The most multiples of {@code every} in a run, since files are written at each. */
  static final int MAX_MULTIPLES = 500_000;

  /** Sorts the times and drops repeats. */
  public Schedule {
    times = times.stream().sorted().distinct().toList();
  }

  /** Whether there is no time at all. */
  public boolean isEmpty() {
    return times.isEmpty() && every.isEmpty() && decades.isEmpty();
  }

  /**
   * All the times: those listed, those spaced by decades, and every multiple of the interval from
   * 0.
   */
  public Timetable timetable() {
    var listed =
        Timetable.at(
            DoubleStream.concat(
                    times.stream().mapToDouble(Double::doubleValue),
                    decades.stream().flatMapToDouble(Decades::times))
                .toArray());
    return every.map(listed::andEvery).orElse(listed);
  }

  static Schedule read(Table table, double end) {
    Optional<Value> every = table.optional("every");
    var schedule =
        new Schedule(
            table.items("times").stream().map(Value::nonNegative).toList(),
            every.map(Value::positive),
            decades(table, end));
    return every.map(value -> value.check(() -> schedule.requireWithinLimit(end))).orElse(schedule);
  }

  /**
   * The times of {@code per_decade}. By default they begin at 1, or earlier if the run would
   * otherwise span less than two decades.
   */
  private static Optional<Decades> decades(Table table, double end) {
    if (table.optional("per_decade").isEmpty()) {
      table.refuse("first", "needs per_decade");
    }
    double usual =
        Double.parseDouble("1e" + Math.clamp((long) Math.floor(StrictMath.log10(end)) - 2, -12, 0));
    return table
        .optional("per_decade")
        .map(
            count ->
                new Decades(
                    (int) count.integer(1, MOST_PER_DECADE),
                    table
                        .optional("first")
                        .map(value -> value.number(time -> time >= 1e-12, "at least 1e-12"))
                        .orElse(usual)));
  }

  void write(TomlWriter toml) {
    toml.set("times", times);
    every.ifPresent(interval -> toml.set("every", interval));
    decades.ifPresent(spaced -> toml.set("per_decade", spaced.count).set("first", spaced.first));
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
