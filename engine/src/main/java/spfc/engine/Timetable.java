package spfc.engine;

import static spfc.engine.stepper.Integrator.ROUNDING;

import java.math.BigDecimal;
import java.util.Arrays;

/** A set of simulated times: some listed, and perhaps every multiple of an interval. Immutable. */
public final class Timetable {
  private final double[] listed;
  private final double interval;

  private Timetable(double[] listed, double interval) {
    this.listed = listed;
    this.interval = interval;
  }

  /** The given times, which may be unsorted or repeated. */
  public static Timetable at(double... times) {
    for (double time : times) {
      if (!(time >= 0 && Double.isFinite(time))) {
        throw new IllegalArgumentException("a time must be finite and at least 0, not " + time);
      }
    }
    return new Timetable(Arrays.stream(times).map(Math::abs).sorted().distinct().toArray(), 0);
  }

  /** The times 0, {@code interval}, {@code 2·interval} and so on. */
  public static Timetable every(double interval) {
    return at().andEvery(interval);
  }

  /** The listed times of this timetable, and every multiple of {@code interval} from 0. */
  public Timetable andEvery(double interval) {
    if (!(interval > 0 && Double.isFinite(interval))) {
      throw new IllegalArgumentException(
          "an interval must be positive and finite, not " + interval);
    }
    return new Timetable(listed, interval);
  }

  /** The first time later than {@code time}, or infinity. A negative argument gives the first. */
  public double nextAfter(double time) {
    double threshold = time * (1 + ROUNDING);
    int found = Arrays.binarySearch(listed, threshold);
    int index = found >= 0 ? found + 1 : -found - 1;
    double next = index < listed.length ? listed[index] : Double.POSITIVE_INFINITY;
    if (interval == 0) {
      return next;
    }
    if (threshold / interval > 1 / ROUNDING) {
      throw new IllegalArgumentException(
          "an interval of " + interval + " is lost in the rounding of t = " + time);
    }
    long count = (long) Math.max(0, Math.floor(threshold / interval));
    while (multiple(count) <= threshold) {
      count++;
    }
    return Math.min(next, multiple(count));
  }

  /** Multiplies in decimal, so that the third multiple of 0.1 is 0.3. */
  private double multiple(long count) {
    return BigDecimal.valueOf(interval).multiply(BigDecimal.valueOf(count)).doubleValue();
  }
}
