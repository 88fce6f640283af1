package spfc.cli.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spfc.cli.support.InputException;

/**
 * A table in a configuration.
 *
 * @param key the full key, which is empty for the whole document
 * @param entries by name, in the order written
 */
record Table(String key, Place place, Map<String, Value> entries) {
  Table {
    entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

  static String join(String table, String name) {
    return table.isEmpty() ? name : table + "." + name;
  }

  Optional<Value> optional(String name) {
    if (!Keys.of(key).contains(name)) {
      throw new IllegalStateException(join(key, name) + " is not listed in Keys");
    }
    return Optional.ofNullable(entries.get(name));
  }

  /** The value of a required key; {@code example} is a value to suggest if it is missing. */
  Value required(String name, String example) {
    return optional(name).orElseThrow(() -> missing(name, name + " = " + example));
  }

  /** The table of that name, which is empty if it was left out. */
  Table table(String name) {
    return optional(name)
        .map(Value::table)
        .orElseGet(() -> new Table(join(key, name), place, Map.of()));
  }

  /** The items of the list of that name, which is empty if it was left out. */
  List<Value> items(String name) {
    return optional(name).map(Value::items).orElse(List.of());
  }

  /** This table with a number for each axis, worked out from what was written at {@code source}. */
  Table withPerAxis(String name, Place source, int dimension, IntFunction<Number> number) {
    String full = join(key, name);
    List<Value> items =
        IntStream.range(0, dimension)
            .mapToObj(axis -> new Value(full, source, number.apply(axis)))
            .toList();
    var more = new LinkedHashMap<>(entries);
    more.put(name, new Value(full, source, items));
    return new Table(key, place, more);
  }

  /** Refuses a key that has no use here. */
  void refuse(String name, String reason) {
    Optional<Value> value = optional(name);
    if (value.isPresent()) {
      throw value.get().error(reason);
    }
  }

  InputException missing(String name, String addition) {
    String where = key.contains(".") ? "to " + key : "under [" + key + "]";
    return place.error(join(key, name) + " is missing; add " + where + ": " + addition);
  }
}
