package spfc.cli.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import spfc.cli.format.FieldFile;
import spfc.cli.format.FieldName;
import spfc.cli.support.InputException;
import spfc.engine.field.Grid;

/** The keys {@code file}, {@code from} and {@code tile} of the table {@code initial}. */
final class StartFileKeys {
  private static final Set<String> KEPT_WITH_FROM = Set.of("from", "tile", "seed");

  private StartFileKeys() {}

  /** The key that names the file, if any does. */
  static Optional<Value> source(Table initial) {
    return initial.optional("from").or(() -> initial.optional("file"));
  }

  static Optional<StartFile> read(Table initial, int dimension) {
    List<Integer> tile = tile(initial, dimension);
    if (source(initial).isEmpty() && tile.stream().anyMatch(count -> count > 1)) {
      initial.refuse("tile", "repeats a saved field; name one in initial.file, or with --from");
    }
    return source(initial)
        .map(value -> new StartFile(name(value), initial.optional("from").isPresent(), tile));
  }

  static void write(StartFile start, TomlWriter toml) {
    toml.set(start.resampled() ? "from" : "file", start.name().toString())
        .set("tile", start.tile());
  }

  /** The table without the keys that are ignored when {@code from} gives the whole start field. */
  static Table withoutReplacedParts(Table initial) {
    var entries = new LinkedHashMap<>(initial.entries());
    if (initial.optional("from").isPresent()) {
      entries.keySet().retainAll(KEPT_WITH_FROM);
    }
    return new Table(initial.key(), initial.place(), entries);
  }

  /** Refuses an override of a key that is ignored because {@code from} is set. */
  static void requireEffect(Table initial, List<String> overrides) {
    Table kept = withoutReplacedParts(initial);
    for (String override : overrides) {
      List<String> steps = Overrides.steps(override);
      if (steps.size() > 1
          && steps.getFirst().equals("initial")
          && initial.optional(steps.get(1)).isPresent()
          && kept.optional(steps.get(1)).isEmpty()) {
        throw Overrides.place(override)
            .error(
                "initial.%s has no effect with --from, whose field is the whole start; to add to a saved field, name it in initial.file"
                    .formatted(steps.get(1)));
      }
    }
  }

  /** The table {@code grid} with its missing keys taken from the start file, if that has them. */
  static Table completeGrid(Table grid, Table initial) {
    boolean hasPoints = grid.optional("points").isPresent();
    boolean hasBox = grid.optional("length").or(() -> grid.optional("cells")).isPresent();
    Value source = source(initial).orElse(null);
    if (source == null || (hasPoints && hasBox) || !Files.exists(name(source).path())) {
      return grid;
    }
    FieldName name = name(source);
    FieldFile file = source.check(() -> FieldFile.open(name, List.of()));
    List<Integer> tile = tile(initial, file.shape().length);
    List<Double> box = source.check(() -> SavedBox.of(name.path(), file)).sides();
    Table filled =
        hasPoints
            ? grid
            : grid.withPerAxis(
                "points",
                source.place(),
                tile.size(),
                axis -> tile.get(axis) * file.points().get(axis));
    return hasBox || box.isEmpty()
        ? filled
        : filled.withPerAxis(
            "length", source.place(), tile.size(), axis -> tile.get(axis) * box.get(axis));
  }

  /**
   * The grid in the box of a deformed start field, since the configuration's would undo its strain.
   * If {@code keepSides}, only the tilts are taken. Any other field leaves the grid as it is.
   */
  static Grid inDeformedBox(Grid asked, Table initial, boolean keepSides) {
    Optional<FieldName> name = source(initial).map(StartFileKeys::name);
    SavedBox box;
    try {
      if (name.isEmpty() || FieldFile.isText(name.get().path())) {
        return asked;
      }

      box = SavedBox.of(name.get().path(), FieldFile.open(name.get(), ProblemTables.sides(asked)));
    } catch (InputException _) {
      // The file's own check comes later, and says more.
      return asked;
    }
    if (!box.deformed() || box.sides().size() != asked.dimension()) {
      return asked;
    }
    SavedBox tiled = box.tiled(tile(initial, asked.dimension()));
    return keepSides ? tiled.tilting(asked) : asked.withCell(tiled::cell);
  }

  /** Reads a file through, to refuse a bad one at the key that names it. */
  static void check(StartFile start, Value source, Grid grid) {
    if (!Files.exists(start.name().path())) {
      throw source.error(
          "names %s, which does not exist; a path is relative to the configuration, or in --set to the current directory"
              .formatted(start.name().path()));
    }
    source.check(() -> start.check(grid));
  }

  static FieldName name(Value value) {
    FieldName name =
        FieldName.parse(value.text(), text -> new Value(value.key(), value.place(), text).path());
    if (!value.key().equals("initial.from") || !Files.isDirectory(name.path())) {
      return name;
    }
    Path last = name.path().resolve("final.npy");
    if (Files.notExists(last)) {
      throw value.error(
          "names a directory without a final.npy; let its run end, or name one of its snapshots");
    }
    return FieldName.of(last);
  }

  private static List<Integer> tile(Table initial, int dimension) {
    return initial
        .optional("tile")
        .map(value -> value.counts(dimension, Grid.MAX_POINTS))
        .orElse(Collections.nCopies(dimension, 1));
  }
}
