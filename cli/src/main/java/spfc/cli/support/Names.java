package spfc.cli.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Matches the words that users type against the words that spfc knows. */
public final class Names {
  private static final int SHORTEST_ABBREVIATION = 3;
  private static final int LONGEST_QUOTE = 100;

  private Names() {}

  /** How users write a constant: in lower case, with hyphens. */
  public static String of(Enum<?> constant) {
    return fold(constant.name());
  }

  /**
   * The constant that {@code word} names, in any letter case.
   *
   * @param what begins the error message, as in {@code --format}
   */
  public static <E extends Enum<E>> E parse(String what, String word, Class<E> type) {
    List<String> names = Arrays.stream(type.getEnumConstants()).map(Names::of).toList();
    int index = names.indexOf(fold(word));
    if (index < 0) {
      throw new InputException(
          "%s must be %s, not %s%s"
              .formatted(what, or(names), quote(word), suggestion(word, names)));
    }
    return type.getEnumConstants()[index];
  }

  /** The candidate that {@code word} most likely misspells or abbreviates, if any is close. */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    String typed = fold(word);
    return candidates.stream()
        .filter(candidate -> isClose(typed, fold(candidate)))
        .min(Comparator.comparingInt(candidate -> distance(typed, fold(candidate))));
  }

  /** The end of a message that offers the nearest candidate, or nothing. */
  public static String suggestion(String word, Collection<String> candidates) {
    return nearest(word, candidates).map(name -> "; did you mean " + name + "?").orElse("");
  }

  /** The words as {@code a, b or c}. */
  public static String or(List<String> words) {
    return words.size() < 2
        ? String.join("", words)
        : String.join(", ", words.subList(0, words.size() - 1)) + " or " + words.getLast();
  }

  /** Joins the first {@code most} items. If there are more, {@code gap} and "and 3 more" follow. */
  public static String abridge(List<String> items, String separator, String gap, int most) {
    String shown = String.join(separator, items.subList(0, Math.min(most, items.size())));
    return items.size() <= most ? shown : shown + gap + "and " + (items.size() - most) + " more";
  }

  /** A user's text in quotes, fit for a message. */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  /** A user's text cut to fit a message, and without the characters that steer a terminal. */
  public static String shorten(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return cut.replaceAll("\\p{Cc}", "?");
  }

  private static String fold(String word) {
    return word.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
  }

  private static boolean isClose(String typed, String name) {
    int allowed = (name.length() + 1) / 3;
    boolean abbreviates =
        Math.min(typed.length(), name.length()) >= SHORTEST_ABBREVIATION
            && (name.startsWith(typed) || typed.startsWith(name) || name.endsWith("-" + typed));
    return abbreviates
        || (Math.abs(typed.length() - name.length()) <= allowed
            && distance(typed, name) <= allowed);
  }

  /** Counts the insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
  private static int distance(String a, String b) {
    return new DamerauLevenshteinDistance(null).apply(a, b);
  }
}
