package spfc.cli.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;

/** A text field with a point on each line, as {@code x y [z] value}, in any order. */
final class PointList {
  private static final int MOST_COLUMNS = 16;

  /**
   * With fewer points than this, a matrix of small whole numbers can look like a list by chance.
   */
  private static final int FEWEST_CERTAIN = 12;

  private final TextTable table;
  private final List<Coordinates> axes;
  private final BitSet found = new BitSet();
  private @Nullable InputException repeated;

  private PointList(TextTable table, List<Coordinates> axes) {
    this.table = table;
    this.axes = axes;
  }

  /**
   * The field, if a heading or the numbers themselves show that the table lists points.
   *
   * @param fitsAsValues whether all the cells as values would agree with the grid or the box
   */
  static Optional<TextField> read(
      TextTable table, Expected expected, boolean fitsAsValues, List<String> notes)
      throws IOException {
    int width = table.outline().width();
    if (width < 3 || width > MOST_COLUMNS) {
      return Optional.empty();
    }
    Optional<ColumnNames> names = ColumnNames.of(table);
    if (names.isPresent()) {
      table.outline().requireRectangular("");
      var list = new PointList(table, Coordinates.read(table, names.get().axes()));
      list.markPoints();
      return Optional.of(
          list.field(names.get().values(), names.get().areCoordinates(), expected, notes));
    }
    if (!table.outline().isRectangular()
        || !table.margins().cornerIsNumber()
        || table.margins().rowsAreNamed()) {
      return Optional.empty();
    }
    var list = new PointList(table, guessAxes(table));
    if (list.axes.get(0).count() < 2 || list.axes.get(1).count() < 2 || !list.isDense()) {
      return Optional.empty();
    }
    list.markPoints();
    if (fitsAsValues ? !list.isCertain() : 2L * list.found.cardinality() <= list.size()) {
      return Optional.empty();
    }
    List<Integer> values =
        IntStream.range(list.axes.getLast().column() + 1, width).boxed().toList();
    return Optional.of(list.field(values, false, expected, notes));
  }

  /**
   * Guesses the columns of coordinates: the first two after any row labels, and the third unless
   * that would make far more points than there are lines.
   */
  private static List<Coordinates> guessAxes(TextTable table) throws IOException {
    int width = table.outline().width();
    long height = table.outline().height();
    int first = width > 3 && TextAxis.through(table.margins().left().outer(0)).isEven() ? 1 : 0;
    List<Coordinates> axes =
        Coordinates.read(
            table, IntStream.range(first, Math.min(first + 3, width - 1)).boxed().toList());
    var all = new PointList(table, axes);
    return axes.size() == 3 && all.size() > 2 * height ? axes.subList(0, 2) : axes;
  }

  private long size() {
    return Wrapping.product(points());
  }

  private List<Long> points() {
    return axes.stream().map(axis -> (long) axis.count()).toList();
  }

  /** Whether there are lines for at least half of the points, and an int can number them. */
  private boolean isDense() {
    return size() <= Math.min(2 * table.outline().height(), Integer.MAX_VALUE)
        && axes.stream().allMatch(axis -> axis.count() <= Grid.MAX_POINTS);
  }

  /** Whether nearly every point has exactly one line, which a matrix would not do by chance. */
  private boolean isCertain() {
    long faults = size() + table.outline().height() - 2L * found.cardinality();
    return size() >= FEWEST_CERTAIN && 10 * faults <= size();
  }

  private void markPoints() throws IOException {
    if (!isDense()) {
      throw table.error(
          "the %s lines do not fill the %s points that their coordinates make;"
                  .formatted(table.outline().height(), Wrapping.words(points()))
              + " resample the field on an even grid");
    }
    table.forEachRow(
        (_, line, cells) -> {
          int index = index(line, cells);
          if (found.get(index) && repeated == null) {
            repeated =
                line.error(describe(index) + " is repeated; list each point once, for one time");
          }
          found.set(index);
        });
  }

  private TextField field(
      List<Integer> values, boolean coordinates, Expected expected, List<String> notes) {
    requireComplete();
    if (values.size() != 1) {
      throw table.error(
          values.size()
              + " columns could be the field; delete the others, or put a line above that names"
              + " every column, with x, y and phi among them");
    }
    int value = values.getFirst();
    var used = new ArrayList<>(axes);
    if (used.size() == 3 && used.getLast().count() == 1 && expected.points().size() != 3) {
      used.removeLast();
    }
    var columns = new StringJoiner(", ");
    for (int axis = 0; axis < used.size(); axis++) {
      columns.add(TextAxis.name(axis) + " in column " + (used.get(axis).column() + 1));
    }
    notes.add(
        "each line is read as a point, with %s and the value in column %s of %s"
            .formatted(columns, value + 1, table.outline().width()));
    return new TextField(
        used.stream().map(axis -> coordinates ? axis.axis().asCoordinates() : axis.axis()).toList(),
        sink ->
            table.forEachRow(
                (_, line, cells) -> sink.accept(index(line, cells), line.value(cells, value))));
  }

  private void requireComplete() {
    for (Coordinates axis : axes) {
      if (!axis.axis().isEven()) {
        throw table.error(
            "the coordinates in column %s are unevenly spaced: %s; resample the field evenly"
                .formatted(axis.column() + 1, axis.worstStep()));
      }
    }
    if (repeated != null) {
      throw repeated;
    }
    if (found.cardinality() < size()) {
      throw table.error(
          "%s is missing, as %s lines cannot fill %s points; list every point"
              .formatted(
                  describe(found.nextClearBit(0)), found.cardinality(), Wrapping.words(points())));
    }
  }

  private int index(Line line, List<String> cells) {
    int index = 0;
    for (Coordinates axis : axes.reversed()) {
      index = index * axis.count() + axis.index(line.value(cells, axis.column()));
    }
    return index;
  }

  private String describe(int index) {
    var places = new ArrayList<String>();
    int rest = index;
    for (Coordinates axis : axes) {
      places.add(Units.number(axis.place(rest % axis.count())));
      rest /= axis.count();
    }
    return "the point (" + String.join(", ", places) + ")";
  }
}
