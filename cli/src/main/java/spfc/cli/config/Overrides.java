package spfc.cli.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import spfc.cli.support.Names;

/**
 * Changes to a configuration from the command line, each {@code key=value}. The key may hold
 * indices, as in {@code time.stages[0].dt}. The value is TOML, but text needs no quotes, and an
 * empty value removes the key.
 */
public final class Overrides {
  private static final Pattern STEP = Pattern.compile("\\[\\d{1,9}]|[\\w-]++");
  private static final Pattern KEY = Pattern.compile("[\\w-]++(?:\\[\\d{1,9}]|\\.[\\w-]++){0,8}");

  private static final String FROM = "initial.from=";

  private final Place place;
  private final String text;

  private Overrides(Place place, String text) {
    this.place = place;
    this.text = text;
  }

  /** Splits {@code a,[b, c],"d,e"} at the commas that are outside any brackets and quotes. */
  public static List<String> splitValues(String values) {
    var parts = new ArrayList<String>();
    int depth = 0;
    int start = 0;
    char quote = 0;
    for (int index = 0; index < values.length(); index++) {
      char next = values.charAt(index);
      if (quote != 0) {
        index += quote == '"' && next == '\\' ? 1 : 0;
        quote = next == quote ? 0 : quote;
      } else if (next == '"' || next == '\'') {
        // An apostrophe inside an unquoted word, as in it's, does not begin a string.
        quote = depth > 0 || values.substring(start, index).isBlank() ? next : 0;
      } else if (next == '[' || next == '{' || next == '(') {
        depth++;
      } else if (next == ']' || next == '}' || next == ')') {
        depth--;
      } else if (next == ',' && depth == 0) {
        parts.add(values.substring(start, index).strip());
        start = index + 1;
      }
    }
    parts.add(values.substring(start).strip());
    return parts;
  }

  /** The override that {@code --from source} stands for. */
  public static String from(String source) {
    return FROM + TomlWriter.literal(source);
  }

  /** The place that an error message gives for an override. */
  static Place place(String override) {
    return Place.of(
        override.startsWith(FROM + '"') ? "--from" : "--set " + Names.shorten(override));
  }

  /** The document with one of the user's overrides applied. */
  static Table apply(Table document, String override) {
    Place place = place(override);
    String[] sides = override.split("=", 2);
    if (sides.length < 2 || !KEY.matcher(sides[0].strip()).matches()) {
      throw place.error("write key=value, as in model.epsilon=0.25 or time.stages[0].dt=0.1");
    }
    return new Overrides(place, sides[1].strip()).inTable(document, steps(override));
  }

  /** The names and indices in an override's key. */
  static List<String> steps(String override) {
    return STEP.matcher(override.split("=", 2)[0]).results().map(MatchResult::group).toList();
  }

  /**
   * The new value at {@code key}, or empty if it is removed. {@code steps} are the names and
   * indices that lead from there to the overridden key.
   */
  private Optional<Value> replace(String key, Optional<Value> old, List<String> steps) {
    if (steps.isEmpty()) {
      return text.isEmpty() ? Optional.empty() : Optional.of(parse(key));
    }
    Object content;
    if (steps.getFirst().startsWith("[")) {
      content = inList(key, old, steps);
    } else if (old.filter(Value::isList).isPresent() || (old.isEmpty() && Keys.isList(key))) {
      if (old.filter(list -> list.items().size() > 1).isPresent()) {
        throw place.error(
            "%s has several items; pick one, as in %s[0].%s".formatted(key, key, steps.getFirst()));
      }
      var indexed = new ArrayList<>(steps);
      indexed.addFirst("[0]");
      content = inList(key, old, indexed);
    } else {
      Keys.require(key, steps.getFirst(), place, false);
      content = inTable(old.map(Value::table).orElse(new Table(key, place, Map.of())), steps);
    }
    return old.isEmpty() && text.isEmpty()
        ? old
        : Optional.of(new Value(key, old.map(Value::place).orElse(place), content));
  }

  private Table inTable(Table table, List<String> steps) {
    String name = steps.getFirst();
    Keys.require(table.key(), name, place, false);
    var entries = new LinkedHashMap<>(table.entries());
    replace(Table.join(table.key(), name), table.optional(name), steps.subList(1, steps.size()))
        .ifPresentOrElse(
            value -> {
              entries.put(name, value);
              displaced(table, name, value).forEach(entries::remove);
            },
            () -> entries.remove(name));
    return new Table(table.key(), table.place(), entries);
  }

  private List<Value> inList(String key, Optional<Value> old, List<String> steps) {
    if (old.isPresent() && !old.get().isList() && !Keys.isList(key)) {
      throw place.error(key + " is not a list here; set it whole, without an index");
    }
    var items = new ArrayList<>(old.map(Value::items).orElse(List.of()));
    String step = steps.getFirst();
    int index = Integer.parseInt(step.substring(1, step.length() - 1));
    if (index > items.size()) {
      throw place.error(
          "%s has no item %s; indices count from 0, and %s[%s] adds an item"
              .formatted(key, index, key, items.size()));
    }
    Optional<Value> item =
        index < items.size() ? Optional.of(items.remove(index)) : Optional.empty();
    replace(key + step, item, steps.subList(1, steps.size()))
        .ifPresent(value -> items.add(index, value));
    return items;
  }

  /** The names to remove from {@code table} because they conflict with the new value. */
  private static List<String> displaced(Table table, String name, Value value) {
    if (!table.key().startsWith("time.stages")) {
      return Keys.rival(value.key()).stream().toList();
    }
    return switch (name) {
      case "dt" -> List.of("adaptive", "tolerance", "max_dt");
      case "adaptive" -> value.flag() ? List.of("dt") : List.of("tolerance", "max_dt");
      default -> List.of();
    };
  }

  private Value parse(String key) {
    if ("[{\"'".indexOf(text.charAt(0)) >= 0) {
      return TomlReader.value(key, text, place)
          .or(() -> bareWords(key))
          .orElseThrow(
              () ->
                  place.error(
                      "the value is not valid TOML; check its brackets and quotes, and put the"
                          + " whole argument in 'single quotes' for the shell"));
    }
    // TOML would end the value at a #, which a file's name may hold.
    return TomlReader.value(key, text, place)
        .filter(_ -> !text.contains("#"))
        .orElse(new Value(key, place, text));
  }

  /** A list such as {@code [npy,png]}, which is what a shell leaves of {@code ["npy","png"]}. */
  private Optional<Value> bareWords(String key) {
    String quoted = text.replaceAll("[\\w./+-]++", "\"$0\"");
    return text.startsWith("[") ? TomlReader.value(key, quoted, place) : Optional.empty();
  }
}
