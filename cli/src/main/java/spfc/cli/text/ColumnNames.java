package spfc.cli.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names in a title or comment that heads a list of points, in lower case. */
record ColumnNames(List<String> names) {
  /** The names of the axes, x first. Coordinates are preferred to indices. */
  private static final List<List<String>> AXES =
      List.of(
          List.of("x", "y", "z"),
          List.of("points:0", "points:1", "points:2"),
          List.of("i", "j", "k"),
          List.of("ix", "iy", "iz"),
          List.of("col", "row", "plane"),
          List.of("column", "row", "plane"));

  private static final Set<String> VALUES = Set.of("phi", "φ", "psi", "ψ", "density", "value");

  /** A comment's sign, a lead-in such as "columns: ", and units in brackets. */
  private static final Pattern DECORATION =
      Pattern.compile("^[#%!/\\s]*+(?:\\w++(?:: |\\s*+=))?|\\([^()]*+\\)|\\[[^\\[\\]]*+]");

  /** The nearest heading that names every column, and two of them as axes. */
  static Optional<ColumnNames> of(TextTable table) {
    int width = table.outline().width();
    for (String heading : table.preamble().headings()) {
      String text = DECORATION.matcher(heading).replaceAll("").strip().toLowerCase(Locale.ROOT);
      var names = new ArrayList<>(Separator.of(text).split(text));
      if (names.size() == width - 1
          && width > 3
          && Evidence.couldLabel(table.margins().left().outer(0))) {
        // R, and pandas with tabs, leave the row labels without a name.
        names.addFirst("");
      }
      var found = new ColumnNames(names);
      if (names.size() == width && !found.axes().isEmpty()) {
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  /**
   * The columns of x, y and any z. If no other column could hold the value, z is taken to hold it,
   * and is not an axis.
   */
  List<Integer> axes() {
    for (List<String> axes : AXES) {
      List<Integer> columns = axes.stream().map(names::indexOf).takeWhile(at -> at >= 0).toList();
      if (columns.size() >= 2) {
        return others(columns).isEmpty() ? columns.subList(0, 2) : columns;
      }
    }
    return List.of();
  }

  boolean areCoordinates() {
    return names.contains("x") || names.contains("points:0");
  }

  /** The columns that may be the value: those with a usual name for it, or else all the others. */
  List<Integer> values() {
    List<Integer> others = others(axes());
    List<Integer> usual = others.stream().filter(at -> VALUES.contains(names.get(at))).toList();
    return usual.isEmpty() ? others : usual;
  }

  private List<Integer> others(List<Integer> columns) {
    return IntStream.range(0, names.size())
        .filter(at -> !columns.contains(at) && !names.get(at).isEmpty())
        .boxed()
        .toList();
  }
}
