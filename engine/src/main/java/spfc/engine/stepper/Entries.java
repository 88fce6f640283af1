package spfc.engine.stepper;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import spfc.engine.problem.Precision;
import spfc.engine.rank.Ranks;

/** The numbers of a checkpoint, as lines of {@code key = value}. A double reads back to the bit. */
public final class Entries {
  /** The key of the precision of the spectra. */
  static final String PRECISION = "precision";

  private static final String SEPARATOR = " = ";

  private final Map<String, String> values = new LinkedHashMap<>();

  /** An entry is missing, or is not what its key needs. The message is that key. */
  public static final class Invalid extends RuntimeException implements Ranks.Unanimous {
    private static final long serialVersionUID = 1;

    Invalid(String key) {
      super(key);
    }
  }

  /** Reads what {@link #text} wrote. */
  public static Entries parse(String text) {
    var entries = new Entries();
    text.lines()
        .map(line -> line.split(SEPARATOR, 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> entries.put(parts[0], parts[1]));
    return entries;
  }

  /** The lines, in the order in which they were put. */
  public String text() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + SEPARATOR + entry.getValue() + "\n")
        .collect(joining());
  }

  /** Sets an entry. A constant is written in lower case. */
  public Entries put(String key, Object value) {
    values.put(
        key,
        value instanceof Enum<?> constant
            ? constant.name().toLowerCase(Locale.ROOT)
            : String.valueOf(value));
    return this;
  }

  /** Sets an entry to a list of numbers. */
  Entries putNumbers(String key, double... numbers) {
    return put(key, Arrays.toString(numbers));
  }

  /** Every entry as text. */
  public Map<String, String> asMap() {
    return Collections.unmodifiableMap(values);
  }

  /** Whether there is such an entry. */
  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** A whole number from 0 to {@code most}. */
  public long count(String key, long most) {
    return read(
        key, text -> Optional.of(Long.valueOf(text)).filter(count -> count >= 0 && count <= most));
  }

  /** A finite number. */
  double number(String key) {
    return read(key, text -> Optional.of(Double.valueOf(text)).filter(Double::isFinite));
  }

  /** A list of numbers, whose length {@code fits}. */
  double[] numbers(String key, IntPredicate fits) {
    return read(
        key,
        text ->
            Optional.of(
                    Stream.of(text.split("[\\[\\], ]+"))
                        .filter(item -> !item.isEmpty())
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .filter(numbers -> fits.test(numbers.length)));
  }

  /** One of an enum's constants. */
  <E extends Enum<E>> E choice(String key, Class<E> type) {
    return read(key, text -> Optional.of(Enum.valueOf(type, text.toUpperCase(Locale.ROOT))));
  }

  /** The precision of the spectra that follow. Before version 3 it was always double. */
  public Precision precision() {
    return has(PRECISION) ? choice(PRECISION, Precision.class) : Precision.DOUBLE;
  }

  private <T> T read(String key, Function<String, Optional<T>> parser) {
    try {
      return Optional.ofNullable(values.get(key))
          .flatMap(parser)
          .orElseThrow(() -> new Invalid(key));
    } catch (IllegalArgumentException _) {
      throw new Invalid(key);
    }
  }
}
