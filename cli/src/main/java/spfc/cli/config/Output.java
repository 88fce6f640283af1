package spfc.cli.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.Units;
import spfc.engine.Timetable;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/**
 * The table {@code output}.
 *
 * @param schedule when snapshots are written
 * @param formats the files of each snapshot
 * @param seriesEvery the simulated time between rows of the series
 */
public record Output(Schedule schedule, List<FieldFormat> formats, double seriesEvery) {
  private static final List<FieldFormat> DEFAULT_FORMATS =
      List.of(FieldFormat.NPY, FieldFormat.PNG);
  private static final int LEAST_DEFAULT_ROWS = 50;
  private static final int LEAST_ROWS_UNDER_LOAD = 500;
  private static final int MOST_DEFAULT_ROWS = 5000;
  private static final int STEPS_PER_ROW = 20;

  /** With more rows than this, neighbouring times would differ by no more than round-off. */
  private static final double MAX_SERIES_TIMES = 1e12;

  /** Sorts the formats and drops repeats. */
  public Output {
    formats = formats.stream().sorted().distinct().toList();
  }

  /** The times of the snapshots. */
  public Timetable timetable() {
    return schedule.timetable();
  }

  static Output read(Table output, Problem problem) {
    double end = problem.endTime();
    Optional<Value> series = output.optional("series_every");
    double seriesEvery =
        series.map(Value::positive).orElseGet(() -> defaultSeriesEvery(end, defaultRows(problem)));
    series.ifPresent(value -> value.check(() -> requireSeriesWithinLimit(seriesEvery, end)));
    return new Output(
        Schedule.read(output, end),
        output.optional("formats").map(Output::formats).orElse(DEFAULT_FORMATS),
        seriesEvery);
  }

  void write(TomlWriter toml) {
    schedule.write(toml.table("output"));
    toml.set("formats", formats).set("series_every", seriesEvery);
  }

  static double requireSeriesWithinLimit(double every, double end) {
    if (end / every > MAX_SERIES_TIMES) {
      throw new IllegalArgumentException(
          "the series' interval must be at least %s, not %s; any below dt records every step"
              .formatted(Units.number(end / MAX_SERIES_TIMES), Units.number(every)));
    }
    return every;
  }

  private static List<FieldFormat> formats(Value value) {
    if (value.items().isEmpty()) {
      throw value.error("is empty; name a format, or leave out times and every for no snapshots");
    }
    return value.items().stream().map(item -> item.choice(FieldFormat.class)).toList();
  }

  /**
   * How many rows the series has by default. Fixed steps get fewer, since a row costs nearly as
   * much as a step; an adaptive step computes its energy anyway.
   */
  private static long defaultRows(Problem problem) {
    long steps = 0;
    double from = 0;
    for (Stage stage : problem.stages()) {
      if (!(stage instanceof Stage.Fixed fixed)) {
        return MOST_DEFAULT_ROWS;
      }
      steps += fixed.steps(from);
      from = fixed.until();
    }
    int least = problem.loads() ? LEAST_ROWS_UNDER_LOAD : LEAST_DEFAULT_ROWS;
    return Math.clamp(steps / STEPS_PER_ROW, least, MOST_DEFAULT_ROWS);
  }

  /** The least of 1, 2 or 5 times a power of ten that gives no more than so many rows. */
  private static double defaultSeriesEvery(double end, long rows) {
    BigDecimal least =
        BigDecimal.valueOf(end).divide(BigDecimal.valueOf(rows), MathContext.DECIMAL128);
    int exponent = least.precision() - least.scale() - 1;
    double leading = least.scaleByPowerOfTen(-exponent).doubleValue();
    int round = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    return Math.max(Double.MIN_VALUE, BigDecimal.valueOf(round, -exponent).doubleValue());
  }
}
