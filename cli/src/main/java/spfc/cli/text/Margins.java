package spfc.cli.text;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spfc.cli.support.InputException;
import spfc.engine.field.Grid;

/**
 * The first two rows and columns of a text field, where labels would stand, and what is needed to
 * compare them with the rest. Any other cell that is not a finite number is refused on the way.
 */
final class Margins {
  private static final Pattern QUOTED_COUNT = Pattern.compile("\"\\d++\"[^\"]++");

  /** The numbers along one side of the table, from the corner; NaN stands for a name. */
  static final class Side {
    private final List<Double> outer = new ArrayList<>();
    private final List<Double> inner = new ArrayList<>();
    private boolean whole = true;

    double[] outer(int from) {
      return outer.stream().skip(from).mapToDouble(Double::doubleValue).toArray();
    }

    /** The row or column next to the outer one. */
    double[] inner(int from) {
      return inner.stream().skip(from).mapToDouble(Double::doubleValue).toArray();
    }

    private void add(long depth, long position, String cell, double value) {
      if (depth <= 1 && position <= Grid.MAX_POINTS) {
        (depth == 0 ? outer : inner).add(value);
        whole = whole && (depth == 1 || position == 0 || Cells.isWhole(cell));
      }
    }
  }

  private final Side top = new Side();
  private final Side left = new Side();
  private final DoubleSummaryStatistics rest = new DoubleSummaryStatistics();
  private boolean restIsWhole = true;
  private String corner = "";
  private boolean named = true;
  private boolean quoted = true;
  private @Nullable InputException firstName;

  void add(long row, Line line, List<String> cells) {
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      double value = column == 0 ? leading(row, line, cells) : line.value(cells, column);
      top.add(row, column, cell, value);
      left.add(column, row, cell, value);
      // The second column is left out, as it may hold labels too.
      if (row > 0 && column >= Math.min(2, cells.size() - 1)) {
        rest.accept(value);
        restIsWhole = restIsWhole && Cells.isWhole(cell);
      }
    }
  }

  Side top() {
    return top;
  }

  Side left() {
    return left;
  }

  /** The first cell of the first row. */
  String corner() {
    return corner;
  }

  boolean cornerIsNumber() {
    return Double.isFinite(Cells.parse(corner));
  }

  /** Whether every row below the first begins with a name. */
  boolean rowsAreNamed() {
    return named && firstName != null;
  }

  /** Whether every row below the first begins with its only quoted cell, a whole number. */
  boolean rowsAreQuoted() {
    return quoted && left.outer.size() > 1;
  }

  /** The difference between the largest and the smallest value away from the margins. */
  double spread() {
    return rest.getCount() == 0 ? Double.POSITIVE_INFINITY : rest.getMax() - rest.getMin();
  }

  /** Whether a side is written without decimal marks, unlike the values. */
  boolean isSpelledApart(Side side) {
    return side.whole && !restIsWhole;
  }

  private double leading(long row, Line line, List<String> cells) {
    String cell = cells.getFirst();
    if (row == 0) {
      corner = cell;
      // Labels may have NaN in their corner. If no number follows, that NaN is refused as a value.
      boolean beforeNumber = cells.size() > 1 && Double.isFinite(Cells.parse(cells.get(1)));
      return beforeNumber || !Cells.isNumeric(cell) ? Cells.parse(cell) : line.value(cells, 0);
    }
    boolean isName = cells.size() > 1 && Cells.isName(cell);
    if (isName && firstName == null) {
      firstName = line.badCell(0, cell);
    }
    named = named && isName;
    quoted = quoted && QUOTED_COUNT.matcher(line.text()).matches();
    if (firstName != null && !named) {
      throw firstName;
    }
    return isName ? Double.NaN : line.value(cells, 0);
  }
}
