package spfc.cli.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;

/**
 * A line of a text field.
 *
 * @param text what precedes the comment, or nothing if that holds no cell
 * @param dropsCell whether it has an empty cell that {@link #cells} leaves out: a last one, or any
 *     beside a tab
 */
record Line(Path file, long number, String text, String comment, boolean dropsCell) {
  /** Room for the longest row at full precision. */
  static final int LONGEST = 32 * Grid.MAX_POINTS;

  /**
   * Finds the start of a comment, at the start of a line or after a blank. A spreadsheet's errors,
   * such as #N/A, are cells.
   */
  private static final Pattern COMMENT =
      Pattern.compile("^%|(?<!\\S)(?:!|//|%\\s*+\\p{L}|#(?!N/A|DIV/0|NUM!|VALUE!|REF!|NAME\\?))");

  private static final Pattern NO_CELLS = Pattern.compile("[\\s,;\"]*+");
  private static final Pattern EMPTY_LAST = Pattern.compile("[,;] *+(?:\" *+\")?$");
  private static final Pattern EMPTY_AT_TAB = Pattern.compile("^\t|\t *+(?:\t|$)");
  private static final Pattern REPEAT = Pattern.compile("0*+(\\d++)\\*(.++)");
  private static final char MINUS_SIGN = 0x2212;
  private static final char NO_BREAK_SPACE = 0xA0;

  /** The next of the file's lines, or null after the last. */
  static @Nullable Line next(Path file, TextLines lines) throws IOException {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    String plain = line.replace(MINUS_SIGN, '-').replace(NO_BREAK_SPACE, ' ').strip();
    var comment = COMMENT.matcher(plain);
    int end = comment.find() ? comment.start() : plain.length();
    String text = plain.substring(0, end).strip();
    if (NO_CELLS.matcher(text).matches()) {
      text = "";
    } else if (text.indexOf(';') == text.length() - 1) {
      // MATLAB ends a row with a semicolon, whatever separates its cells.
      text = text.substring(0, text.length() - 1).strip();
    }
    boolean dropsCell =
        EMPTY_LAST.matcher(text).region(Math.max(0, text.length() - 8), text.length()).find()
            || (line.indexOf('\t') >= 0 && EMPTY_AT_TAB.matcher(line).find());
    return new Line(file, lines.number(), text, plain.substring(end), dropsCell);
  }

  /** The cells, with a Fortran repeat count such as {@code 3*0.5} written out. */
  List<String> cells(Separator separator) {
    var cells = new ArrayList<String>();
    for (String cell : separator.split(text)) {
      Matcher repeat = cell.contains("*") ? REPEAT.matcher(cell) : null;
      if (repeat != null && repeat.matches() && Cells.isNumeric(repeat.group(2))) {
        double count = Double.parseDouble(repeat.group(1));
        requireRoom(cells.size() + count);
        cells.addAll(Collections.nCopies((int) count, repeat.group(2)));
      } else {
        requireRoom(cells.size() + 1);
        cells.add(cell);
      }
    }
    return cells;
  }

  /** The finite number in one of this line's cells; columns count from 0. */
  double value(List<String> cells, int column) {
    double value = Cells.parse(cells.get(column));
    if (!Double.isFinite(value)) {
      throw badCell(column, cells.get(column));
    }
    return value;
  }

  InputException error(String message) {
    return new InputException(file + ":" + number + ": " + message);
  }

  /** The fault of a cell that is not a finite number. */
  InputException badCell(int column, String cell) {
    String cause;
    if (cell.isEmpty()) {
      cause = "is empty; fill every cell";
    } else if (Cells.isNumeric(cell)) {
      cause = "is " + Names.quote(cell) + "; every value must be finite";
    } else {
      cause =
          "is "
              + Names.quote(cell)
              + ", not a number; part the numbers by commas, semicolons, tabs or spaces,"
              + " group no digits, and begin a comment with #";
    }
    return error("column " + (column + 1) + " " + cause);
  }

  private void requireRoom(double cells) {
    if (cells > Grid.MAX_POINTS) {
      throw error(
          "the line is over the limit of " + Grid.MAX_POINTS + " values; write a row on each line");
    }
  }
}
