package spfc.cli.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.cli.text.TextLines;

/**
 * A value in a configuration that knows its key and place. Each accessor takes every unambiguous
 * spelling of its type, and otherwise throws an {@link InputException} that names both.
 *
 * @param key the full key, such as {@code time.stages[0].dt}
 * @param content a {@link Table}, a list of values, or a scalar of the TOML parser
 */
record Value(String key, Place place, Object content) {
  private static final String DECIMAL = "([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)";
  private static final Pattern FRACTION = Pattern.compile(DECIMAL + "(?: */ *" + DECIMAL + ")?");

  /** Past this, a double no longer holds every whole number. */
  private static final double EXACT_INTEGERS = 0x1p53;

  /** A finite number. A string may hold one, or a fraction such as "1/6". */
  double number() {
    double number =
        switch (content) {
          case Number given -> given.doubleValue();
          case String text -> fraction(text);
          default -> throw mustBe("a number");
        };
    if (!Double.isFinite(number)) {
      throw mustBe("a finite number");
    }
    return number == 0 ? 0 : number; // Drops the sign of zero, which would not be written back.
  }

  /** A number for which {@code valid} holds, as {@code range} says in words. */
  double number(DoublePredicate valid, String range) {
    double number = number();
    if (!valid.test(number)) {
      throw mustBe(range);
    }
    return number;
  }

  double positive() {
    return number(number -> number > 0, "above 0");
  }

  double nonNegative() {
    return number(number -> number >= 0, "at least 0");
  }

  double tolerance() {
    return number(number -> number > 0 && number < 1, "between 0 and 1");
  }

  /** A whole number, which may be written as 243.0 or 1e6. */
  long integer() {
    return content instanceof Long exact
        ? exact
        : (long) number(n -> n == Math.rint(n) && Math.abs(n) < EXACT_INTEGERS, "a whole number");
  }

  long integer(long least, long most) {
    long integer = integer();
    if (integer < least || integer > most) {
      throw mustBe(most == Long.MAX_VALUE ? "at least " + least : "from " + least + " to " + most);
    }
    return integer;
  }

  boolean flag() {
    return switch (content) {
      case Boolean flag -> flag;
      case String text when text.equalsIgnoreCase("true") -> true;
      case String text when text.equalsIgnoreCase("false") -> false;
      default -> throw mustBe("true or false");
    };
  }

  String text() {
    if (!(content instanceof String text)) {
      throw mustBe("text in quotes");
    }
    if (text.indexOf(TextLines.UNDECODABLE) >= 0) {
      throw error("has a character in a legacy code page; save the file as UTF-8");
    }
    return text;
  }

  <E extends Enum<E>> E choice(Class<E> type) {
    if (content instanceof String text && text.contains(",")) {
      throw error("has a comma in " + shown() + "; give one name, or a list as [\"a\", \"b\"]");
    }
    return Names.parse(place + ": " + key, content instanceof String text ? text : shown(), type);
  }

  /** An absolute path, from one that is relative to where it was written. */
  Path path() {
    String text = text();
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw error("has a backslash escape in it; write the path with / or in 'single quotes'");
    }
    try {
      // No shell expands the tilde in a file, or after the = of an override.
      return text.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), text.substring(2))
          : place.directory().resolve(text).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw error("is not a path on this system: " + e.getReason());
    }
  }

  boolean isList() {
    return content instanceof List<?>;
  }

  /** The items of a list; any other value is a list of one. */
  List<Value> items() {
    return content instanceof List<?> items
        ? items.stream().map(Value.class::cast).toList()
        : List.of(this);
  }

  /** A value for each axis, from a list of them or from one for all. */
  List<Value> perAxis(int dimension) {
    return isList() ? items() : Collections.nCopies(dimension, this);
  }

  /** The items of a list that must have one for each axis. */
  List<Value> vector(int dimension) {
    if (items().size() != dimension) {
      throw mustBe(dimension == 2 ? "[x, y] on a 2D grid" : "[x, y, z] on a 3D grid");
    }
    return items();
  }

  /**
   * A whole number from 1 to {@code most} for each axis, from a list of them or from one for all.
   */
  List<Integer> counts(int dimension, int most) {
    if (isList() && items().size() != dimension) {
      throw mustBe("one number, or a list of " + dimension);
    }
    return perAxis(dimension).stream().map(count -> (int) count.integer(1, most)).toList();
  }

  List<Double> numbers() {
    return items().stream().map(Value::number).toList();
  }

  Table table() {
    if (content instanceof Table table) {
      return table;
    }
    throw mustBe(
        isList() ? "one table, headed [" + key + "]" : "a table of " + Names.or(Keys.of(key)));
  }

  /**
   * Runs a step that makes its own checks. If it refuses, the error gets this value's place and
   * key.
   */
  <T> T check(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException | InputException e) {
      throw new InputException(place + ": " + key + ": " + e.getMessage(), e);
    }
  }

  /** An error whose message is this key followed by {@code predicate}. */
  InputException error(String predicate) {
    return place.error(key + " " + predicate);
  }

  InputException mustBe(String expected) {
    return error("must be " + expected + ", not " + shown());
  }

  private double fraction(String text) {
    Matcher parts = FRACTION.matcher(text.strip());
    if (!parts.matches()) {
      throw text.contains(",")
          ? error("has a comma in " + shown() + "; write decimals as 0.5, and a list as [1, 2]")
          : mustBe("a number");
    }
    double numerator = Double.parseDouble(parts.group(1));
    return parts.group(2) == null ? numerator : numerator / Double.parseDouble(parts.group(2));
  }

  private String shown() {
    return switch (content) {
      case String text -> Names.quote(text);
      case Double number -> Units.number(number);
      case Table _ -> "a table";
      case List<?> items -> "a list of " + items.size();
      default -> content.toString();
    };
  }
}
