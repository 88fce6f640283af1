package spfc.cli.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import spfc.cli.config.Overrides;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;

/** One {@code --vary}: a key, and the values that it takes, each written as for {@code --set}. */
record Variation(String key, List<String> values) {
  static final int MAX_CASES = 10_000;

  /** Short enough that decimal arithmetic on it stays cheap. */
  static final String NUMBER =
      "([+-]?(?:\\d{1,20}(?:\\.\\d{1,20})?|\\.\\d{1,20})(?:[eE][+-]?\\d{1,2})?)";

  private static final Pattern RANGE =
      Pattern.compile(NUMBER + " *\\.\\. *" + NUMBER + "(?: *: *" + NUMBER + ")?");

  /** Reads {@code key=a,b,c}, where an item may be a range: {@code 1..20}, {@code 0..1:0.25}. */
  static Variation parse(String argument) {
    String[] sides = argument.split("=", 2);
    if (sides.length < 2 || sides[0].isBlank()) {
      throw error(argument, "write key=values, as in model.epsilon=0.25,0.5 or initial.seed=1..20");
    }
    var values = new ArrayList<String>();
    for (String item : Overrides.splitValues(sides[1])) {
      if (item.isEmpty()) {
        throw error(argument, "a value is empty; look for a stray comma");
      }
      Matcher range = RANGE.matcher(item);
      values.addAll(range.matches() ? expand(argument, range) : List.of(item));
      requireFewCases(values.size());
    }
    var seen = new HashSet<String>();
    for (String value : values) {
      if (!seen.add(value)) {
        throw error(argument, Names.shorten(value) + " comes twice; give each value once");
      }
    }
    return new Variation(sides[0].strip(), List.copyOf(values));
  }

  /** Every choice of one value for each key, with the last key changing fastest. */
  static List<Map<String, String>> combinations(List<Variation> variations) {
    List<Map<String, String>> combinations = List.of(Map.of());
    for (Variation variation : variations) {
      if (combinations.getFirst().containsKey(variation.key)) {
        throw error(variation.key, "the key comes twice; put all its values in one --vary");
      }
      requireFewCases((double) combinations.size() * variation.values.size());
      var longer = new ArrayList<Map<String, String>>();
      for (Map<String, String> earlier : combinations) {
        for (String value : variation.values) {
          var combination = new LinkedHashMap<>(earlier);
          combination.put(variation.key, value);
          longer.add(combination);
        }
      }
      combinations = longer;
    }
    return combinations;
  }

  /** Counts in decimals, so that 0.1..0.3:0.1 ends on 0.3 and not beside it. */
  private static List<String> expand(String argument, Matcher range) {
    var first = new BigDecimal(range.group(1));
    var last = new BigDecimal(range.group(2));
    if (range.group(3) == null && !(isWhole(first) && isWhole(last))) {
      throw error(argument, "a range of fractions needs a step, as in 0.1..0.5:0.1");
    }
    var step = range.group(3) == null ? BigDecimal.ONE : new BigDecimal(range.group(3));
    if (step.signum() <= 0 || last.compareTo(first) < 0) {
      throw error(argument, "a range runs upward in positive steps, as in 1..20 or 0..1:0.25");
    }
    double count = last.subtract(first).divideToIntegralValue(step).doubleValue() + 1;
    requireFewCases(count);
    return IntStream.range(0, (int) count)
        .mapToObj(index -> first.add(step.multiply(BigDecimal.valueOf(index))))
        .map(value -> value.stripTrailingZeros().toPlainString())
        .toList();
  }

  private static boolean isWhole(BigDecimal number) {
    return number.stripTrailingZeros().scale() <= 0;
  }

  private static void requireFewCases(double count) {
    if (count > MAX_CASES) {
      throw new InputException(
          "--vary makes more than " + MAX_CASES + " cases; split the study into several sweeps");
    }
  }

  private static InputException error(String argument, String problem) {
    return new InputException("--vary " + Names.shorten(argument) + ": " + problem);
  }
}
