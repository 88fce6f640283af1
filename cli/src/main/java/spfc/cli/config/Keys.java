package spfc.cli.config;

import static java.util.Map.entry;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import spfc.cli.support.Names;

/** Every key that a configuration may have, and the advice for one that it may not. */
final class Keys {
  private static final String PATTERN_KEYS = "formula file velocity length";

  /** The full name of every key and table, without indices. */
  static final List<String> ALL =
      Stream.of(
              table("", "model grid initial time solver output checkpoint analysis"),
              ModelTable.keys(),
              table("model.potential", PATTERN_KEYS),
              table("model.undercooling", PATTERN_KEYS),
              table("grid", "points length cells tilt"),
              table("grid.tilt", "xy xz yz"),
              table(
                  "initial", "mean noise seed formula file from tile nucleus crystal polycrystal"),
              table("initial.nucleus", "at amplitude width"),
              table(
                  "initial.crystal",
                  "lattice at radius orientation axis amplitude second_amplitude wave_number replace shape normal"),
              table(
                  "initial.polycrystal",
                  "grains seed radius lattice amplitude second_amplitude wave_number replace"),
              table("time", "scheme adaptive_scheme start stabilization stages"),
              table(
                  "time.stages",
                  "until dt adaptive tolerance max_dt strain stress keep_volume epsilon temperature chemical_potential"),
              table("time.stages.strain", "xx yy zz xy xz yz"),
              table("time.stages.stress", "xx yy zz xy xz yz"),
              table("solver", "method tolerance precision"),
              table("output", "times every per_decade first formats series_every"),
              table("checkpoint", "every every_steps"),
              table("analysis", "times every per_decade first atoms grain_angle"))
          .flatMap(keys -> keys)
          .toList();

  /** The names in each table; the document itself is the table with the empty key. */
  private static final Map<String, List<String>> TABLES =
      ALL.stream().collect(groupingBy(Keys::parent, mapping(Keys::name, toList())));

  /** The tables that may be given several times, besides those within {@code model}. */
  private static final Set<String> LISTS =
      Set.of("initial.nucleus", "initial.crystal", "time.stages");

  /**
   * The keys that are meant by the paper's symbols and by other codes' words. A search for a
   * similar spelling would not find these.
   */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          entry("A", "time.stabilization"),
          entry("N", "grid.points"),
          entry("L", "grid.length"),
          entry("T", "time.stages.until"),
          entry("kT", "model.temperature"),
          entry("mu", "model.chemical_potential"),
          entry("nx", "grid.points"),
          entry("lx", "grid.length"),
          entry("end", "time.stages.until"),
          entry("nuclei", "initial.nucleus"),
          entry("seeds", "initial.crystal"),
          entry("angle", "initial.crystal.orientation"));

  /** Pairs of keys in one table that may not both be set. */
  private static final List<List<String>> RIVALS =
      List.of(
          ModelTable.RIVALS,
          List.of("model.potential.formula", "model.potential.file"),
          List.of("model.undercooling.formula", "model.undercooling.file"),
          List.of("grid.length", "grid.cells"),
          List.of("checkpoint.every", "checkpoint.every_steps"));

  private Keys() {}

  /** The names that the table at {@code key} may hold; none if that key is not a table's. */
  static List<String> of(String key) {
    return TABLES.getOrDefault(withoutIndices(key), List.of());
  }

  /** Whether {@code key} holds a list of tables. */
  static boolean isList(String key) {
    return LISTS.contains(key)
        || (key.startsWith("model.")
            && TABLES.containsKey(key)
            && !PatternTables.NAMES.contains(name(key)));
  }

  /**
   * The name that may not be set beside {@code key}, because it says the same thing in another way.
   */
  static Optional<String> rival(String key) {
    return RIVALS.stream()
        .filter(pair -> pair.contains(key))
        .map(pair -> name(pair.get(1 - pair.indexOf(key))))
        .findFirst();
  }

  /** Refuses an unknown key, or two rivals, at any depth. */
  static void check(Table table) {
    table
        .entries()
        .forEach(
            (name, value) -> {
              require(table.key(), name, value.place(), value.content() instanceof Table);
              Optional<String> rival = rival(value.key()).filter(table.entries()::containsKey);
              if (rival.isPresent()) {
                throw value.error("and " + rival.get() + " are both set; keep one");
              }
              if (!of(value.key()).isEmpty()) {
                value.items().forEach(item -> check(item.table()));
              }
            });
  }

  /** Refuses a name that the table at {@code table} may not hold. */
  static void require(String table, String name, Place place, boolean isTable) {
    if (!of(table).contains(name)) {
      String key = Table.join(table, Names.shorten(name));
      String what = isTable ? "table [" + key + "]" : "key " + key;
      throw place.error("unknown " + what + "; " + advice(table, name));
    }
  }

  private static String advice(String table, String name) {
    String prefix = Table.join(withoutIndices(table), "");
    List<String> namesakes = ALL.stream().filter(key -> name(key).equals(name)).toList();
    List<String> deeper = namesakes.stream().filter(key -> key.startsWith(prefix)).toList();
    Optional<String> nearest = Names.nearest(name, of(table));
    if (SYNONYMS.containsKey(name)) {
      return "did you mean " + SYNONYMS.get(name) + "?";
    }
    if (nearest.isPresent() && deeper.isEmpty()) {
      return "did you mean " + nearest.get() + "?";
    }
    if (!namesakes.isEmpty()) {
      List<String> homes = deeper.isEmpty() ? namesakes : deeper;
      return "it belongs in " + Names.or(homes.stream().map(Keys::home).toList());
    }
    return of(table).isEmpty()
        ? table + " is a value, not a table"
        : "expected " + Names.or(of(table));
  }

  private static String home(String key) {
    String table = of(key).isEmpty() ? parent(key) : key;
    return switch (table) {
      case "time.stages" -> "a stage, as in [time] stages = [{ until = 100.0, dt = 0.1 }]";
      case "time.stages.strain", "time.stages.stress" ->
          "a stage's %s, as in { until = 100.0, dt = 0.1, %s = { xx = 0.01 } }"
              .formatted(name(table), name(table));
      default -> isList(table) ? "[[" + table + "]]" : "[" + table + "]";
    };
  }

  private static String name(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }

  private static String withoutIndices(String key) {
    return key.replaceAll("\\[\\d+]", "");
  }

  private static String parent(String key) {
    return key.substring(0, Math.max(0, key.lastIndexOf('.')));
  }

  private static Stream<String> table(String key, String names) {
    return Stream.of(names.split(" ")).map(name -> Table.join(key, name));
  }
}
