package spfc.cli.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers, sizes and durations as people read and write them, the same in any locale. */
public final class Units {
  private static final List<String> BYTE_UNITS =
      List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");
  private static final Map<Character, Integer> SECONDS =
      Map.of('d', 86_400, 'h', 3600, 'm', 60, 's', 1);
  private static final Pattern DURATION_PART =
      Pattern.compile(
          "\\G(\\d+(?:\\.\\d+)?) *"
              + "(days?|d|hours?|hrs?|h|minutes?|mins?|ms|m|seconds?|secs?|s) *");
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private Units() {}

  /** The shortest text that reads back as {@code value}: 100, 0.05, 1e-10. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15);
    return plain
        ? decimal.toPlainString()
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** {@code value} rounded to at most {@code digits} significant digits. */
  public static String number(double value, int digits) {
    return Double.isFinite(value)
        ? number(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
        : number(value);
  }

  /** A size to three digits, in powers of 1024: 1.5 GiB. */
  public static String bytes(long bytes) {
    double scaled = (double) bytes;
    int unit = 0;
    while (scaled >= 1024 && unit < BYTE_UNITS.size() - 1) {
      scaled /= 1024;
      unit++;
    }
    return number(scaled, scaled < 1000 ? 3 : 4) + " " + BYTE_UNITS.get(unit);
  }

  /** A duration in its two largest units: 4.2s, 3m 05s, 2h 10m, 3d 04h. */
  public static String duration(Duration time) {
    if (time.toDays() > 0) {
      return String.format(Locale.ROOT, "%dd %02dh", time.toDays(), time.toHoursPart());
    }
    if (time.toHours() > 0) {
      return String.format(Locale.ROOT, "%dh %02dm", time.toHours(), time.toMinutesPart());
    }
    if (time.toMinutes() > 0) {
      return String.format(Locale.ROOT, "%dm %02ds", time.toMinutes(), time.toSecondsPart());
    }
    return number(time.toMillis() / 1000.0, 2) + "s";
  }

  /**
   * Reads a positive duration such as 90s, 5m, 1.5h or 1d12h, to the millisecond.
   *
   * @throws InputException if it has no unit or is out of range
   */
  public static Duration parseDuration(String text) {
    String parts = text.strip().toLowerCase(Locale.ROOT);
    Matcher part = DURATION_PART.matcher(parts);
    double millis = 0;
    int end = 0;
    while (part.find()) {
      String unit = part.group(2);
      double scale = unit.equals("ms") ? 1 : 1000.0 * SECONDS.getOrDefault(unit.charAt(0), 0);
      millis += Double.parseDouble(part.group(1)) * scale;
      end = part.end();
    }
    if (end == 0 || end < parts.length()) {
      throw new InputException(
          "\"" + text + "\" is not a duration; give a number and its unit, as in 90s, 5m or 1h30m");
    }
    if (millis < 1 || millis > LONGEST.toMillis()) {
      throw new InputException("the duration \"" + text + "\" must lie between 1ms and 100 years");
    }
    return Duration.ofMillis(Math.round(millis));
  }
}
