package spfc.cli.text;

import static spfc.cli.text.Evidence.DOUBTFUL;
import static spfc.cli.text.Evidence.NONE;
import static spfc.cli.text.Evidence.SLIGHT;
import static spfc.cli.text.Evidence.STRONG;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spfc.cli.support.InputException;
import spfc.cli.text.Margins.Side;

/** Decides whether the first row and the first column of a text matrix hold labels. */
final class Labels {
  private static final String REMEDY = "delete any labels, or save the field as .npy";

  private final TextTable table;
  private final Outline outline;
  private final Margins margins;
  private final Expected expected;
  private final List<String> notes;

  Labels(TextTable table, Expected expected, List<String> notes) {
    this.table = table;
    this.expected = expected;
    this.notes = notes;
    outline = table.outline();
    margins = table.margins();
  }

  /** The values without any labels. */
  TextMatrix strip() {
    Evidence top = numbersColumns() ? STRONG : weigh(margins.top(), margins.left());
    Evidence left = marksRows() ? STRONG : weigh(margins.left(), margins.top());
    if (outline.lacksCorner() && left != NONE && couldLabelBoth(0)) {
      return choose(STRONG, STRONG);
    }
    boolean firstIsNamed = margins.rowsAreNamed() && Cells.isName(margins.corner());
    if (!margins.cornerIsNumber() && !firstIsNamed) {
      if (!outline.isRectangular() || !couldLabelBoth(1)) {
        throw table.preamble().first().badCell(0, margins.corner());
      }
      return choose(STRONG, STRONG);
    }
    if (!outline.isRectangular() || outline.width() == 1) {
      return without(false, false);
    }
    if (left != STRONG && labelsEachPlane()) {
      throw table.error("the rows of each plane seem to begin with labels; " + REMEDY);
    }
    return choose(top, left);
  }

  /**
   * Leaves out the sides with strong evidence of labels. With weaker evidence, a side is left out
   * only if the grid has exactly one row or column fewer than the table.
   */
  private TextMatrix choose(Evidence top, Evidence left) {
    if (expected.points().size() == 2) {
      long spareRows = outline.height() - expected.points().getLast();
      long spareColumns = outline.width() - expected.points().getFirst();
      if (explains(top, spareRows) && explains(left, spareColumns)) {
        keepOrRefuse("row", spareRows == 0 ? top : NONE);
        keepOrRefuse("column", spareColumns == 0 ? left : NONE);
        return without(spareRows == 1, spareColumns == 1);
      }
    }
    requireSettled("row", top);
    requireSettled("column", left);
    return without(top == STRONG, left == STRONG);
  }

  /** Keeps a side as values, with a note if it may be labels; refuses it if it clearly is. */
  private void keepOrRefuse(String side, Evidence evidence) {
    if (evidence == STRONG) {
      throw table.error(
          "the first %s looks like labels, but the grid has room for it as values;".formatted(side)
              + " leave labels out of grid.points, or save a field without any as .npy");
    }
    if (mayDrop(evidence)) {
      notes.add("the first %s is evenly spaced like labels, but is read as values".formatted(side));
    }
  }

  /** Refuses a side that may be labels or values, where the grid does not settle which. */
  private void requireSettled(String side, Evidence evidence) {
    boolean misfit = expected.hasGrid() && Wrapping.product(expected.points()) != outline.count();
    if (evidence == DOUBTFUL || (misfit && evidence != NONE && evidence != STRONG)) {
      String cause = "the first %s is evenly spaced, so it may hold labels".formatted(side);
      if (!misfit) {
        throw table.error(cause + " or values; " + REMEDY);
      }
      List<Long> found = List.of((long) outline.width(), outline.height());
      String advice = cause + "; delete any labels, or resample the field";
      throw new InputException(Expected.misfit(table.file(), found, expected.points(), advice));
    }
    if (evidence == SLIGHT && !expected.hasGrid()) {
      keepOrRefuse(side, evidence);
    }
  }

  private TextMatrix without(boolean top, boolean left) {
    if (left && outline.width() > 2 && Evidence.isSecondColumnLabels(margins)) {
      throw table.error("the first two columns look like labels; " + REMEDY);
    }
    if (left && margins.corner().equalsIgnoreCase("x")) {
      throw table.error("the rows are labelled x, but a row must run along x; transpose the table");
    }
    int corner = left && !outline.lacksCorner() ? 1 : 0;
    return new TextMatrix(
        table,
        top ? even("row", margins.top().outer(corner)) : Optional.empty(),
        left ? even("column", margins.left().outer(top ? 1 : 0)) : Optional.empty());
  }

  private Optional<double[]> even(String side, double[] numbers) {
    if (!Double.isNaN(numbers[0]) && !TextAxis.through(numbers).isEven()) {
      throw table.error(
          "the first %s looks like labels, but they are unevenly spaced: %s;"
                  .formatted(side, TextAxis.worstStep(numbers))
              + " resample the field evenly, or save a field without labels as .npy");
    }
    Optional<double[]> labels = Optional.of(numbers);
    notes.add(
        "the first %s is left out as labels%s"
            .formatted(
                side, TextMatrix.fall(labels) ? ", and the values are put in their order" : ""));
    return labels;
  }

  /**
   * Weighs a side both with and without the corner cell, since the corner is no label when the
   * first row and the first column both hold labels.
   */
  private Evidence weigh(Side side, Side other) {
    Evidence whole = Evidence.of(margins, side, 0, Long.MAX_VALUE);
    Evidence beyond = Evidence.of(margins, side, 1, Long.MAX_VALUE);
    boolean counts = beyond == STRONG || mayDrop(Evidence.of(margins, other, 1, Long.MAX_VALUE));
    return counts && beyond.compareTo(whole) > 0 ? beyond : whole;
  }

  /** Whether names, quotes or a heading with an empty corner show that the rows have labels. */
  private boolean marksRows() {
    return margins.rowsAreNamed()
        || table.preamble().hasEmptyCorner(outline.width())
        || (margins.rowsAreQuoted() && Evidence.couldLabel(margins.left().outer(1)));
  }

  private boolean couldLabelBoth(int firstColumn) {
    return Evidence.couldLabel(margins.top().outer(firstColumn))
        && (margins.rowsAreNamed() || Evidence.couldLabel(margins.left().outer(1)));
  }

  /** Whether the first row is 0, 1, 2 and so on above decimals, which is how pandas heads them. */
  private boolean numbersColumns() {
    double[] row = margins.top().outer(margins.cornerIsNumber() ? 0 : 1);
    return row.length > 2
        && IntStream.range(0, row.length).allMatch(column -> row[column] == column)
        && margins.isSpelledApart(margins.top());
  }

  /**
   * Whether the first column holds labels that begin again in each plane of a 3D field. Such labels
   * are in order only within one plane, so the first plane is weighed alone.
   */
  private boolean labelsEachPlane() {
    long rows =
        expected.points().size() == 3
            ? expected.points().get(1)
            : outline.blockSize() / outline.width();
    return Evidence.of(margins, margins.left(), 0, rows) == STRONG;
  }

  private static boolean explains(Evidence evidence, long spare) {
    return spare == 0 || (spare == 1 && mayDrop(evidence));
  }

  private static boolean mayDrop(Evidence evidence) {
    return evidence.compareTo(SLIGHT) >= 0;
  }
}
