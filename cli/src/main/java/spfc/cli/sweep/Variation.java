package spfc.cli.sweep;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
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

  /** A number with few enough digits that exact decimal arithmetic on it stays cheap. */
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

    return new Variation(sides[0].strip(), List.copyOf(values));
  }

  /**
   * Every combination of values, the last key changing fastest.
   *
   * @param together lists of keys with commas between them, each of which changes as one
   */
  static List<Map<String, String>> combinations(List<Variation> variations, List<String> together) {
    var byKey = new LinkedHashMap<String, Variation>();
    for (Variation variation : variations) {
      if (byKey.put(variation.key, variation) != null) {
        throw error(variation.key, "the key comes twice; put all its values in one --vary");
      }
    }
    List<List<Variation>> groups = groups(byKey, together);
    List<Map<String, String>> combinations = List.of(Map.of());
    for (List<Variation> group : groups) {
      int count = group.getFirst().values.size();
      requireFewCases((double) combinations.size() * count);
      var longer = new ArrayList<Map<String, String>>();
      for (Map<String, String> earlier : combinations) {
        for (int index = 0; index < count; index++) {
          var combination = new LinkedHashMap<>(earlier);
          for (Variation variation : group) {
            combination.put(variation.key, variation.values.get(index));
          }
          longer.add(combination);
        }
      }
      combinations = longer;
    }
    return combinations;
  }

  /** Groups the keys that change together. Each group takes the place of its first key. */
  private static List<List<Variation>> groups(Map<String, Variation> byKey, List<String> together) {
    var groupOf = new HashMap<String, List<Variation>>();
    for (String keys : together) {
      var group = new ArrayList<Variation>();
      for (String key : Overrides.splitValues(keys)) {
        Variation variation = byKey.get(key);
        if (variation == null || groupOf.put(key, group) != null) {
          throw new InputException(
              "--together: %s %s"
                  .formatted(
                      Names.quote(key),
                      variation == null ? "is not a key of --vary" : "comes twice"));
        }
        group.add(variation);
      }
      if (group.size() < 2
          || group.stream().map(each -> each.values.size()).distinct().count() > 1) {
        throw new InputException(
            "--together needs two or more keys with as many values each, but "
                + group.stream()
                    .map(each -> Names.shorten(each.key) + " has " + each.values.size())
                    .collect(joining(" and ")));
      }
    }
    List<List<Variation>> groups =
        byKey.values().stream()
            .map(each -> groupOf.getOrDefault(each.key, List.of(each)))
            .distinct()
            .toList();
    groups.forEach(Variation::requireDistinct);
    return groups;
  }

  /**
   * Refuses a group that gives the same combination twice. A single key in it may repeat a value.
   */
  private static void requireDistinct(List<Variation> group) {
    var seen = new HashSet<List<String>>();
    for (int index = 0; index < group.getFirst().values.size(); index++) {
      int at = index;
      List<String> values = group.stream().map(each -> each.values.get(at)).toList();
      if (!seen.add(values)) {
        throw error(
            group.getFirst().key,
            Names.shorten(String.join(" with ", values)) + " comes twice; give each value once");
      }
    }
  }

  /** The values of a range, computed in decimals so that 0.1..0.3:0.1 ends exactly on 0.3. */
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
