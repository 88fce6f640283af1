package spfc.cli.input;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;

/** The rows of a text matrix as cells, past titles, comments and blank lines. */
final class TextRows implements Closeable {
  /** Room for the longest row at full precision. */
  private static final int LONGEST_LINE = 32 * Grid.MAX_POINTS;

  private static final int MOST_TITLES = 100;

  /** A comment opens a line or follows a blank; #N/A and its kin are a spreadsheet's cells. */
  private static final Pattern COMMENT =
      Pattern.compile("^%|(?<!\\S)(?:!|//|%\\s*+\\p{L}|#(?!N/A|DIV/0|NUM!|VALUE!|REF!|NAME\\?))");

  private static final Pattern NO_CELLS = Pattern.compile("[\\s,;\"]*+");
  private static final char MINUS_SIGN = 0x2212;
  private static final char NO_BREAK_SPACE = 0xA0;

  private final Path file;
  private final TextLines lines;

  /** The first row's, which holds for the whole file. */
  private @Nullable Separator separator;

  /** A line's cells, with the line's number. */
  record Row(long line, List<String> cells) {}

  private record Title(long line, String text) {}

  TextRows(Path file) throws IOException {
    this.file = file;
    lines = TextLines.open(file, LONGEST_LINE);
  }

  /** The next row, or null after the last. */
  @Nullable Row next() throws IOException {
    if (separator == null) {
      return first();
    }
    String line = nextLine();
    return line == null ? null : new Row(lines.number(), separator.split(line));
  }

  /** Whether semicolons part the cells, which leaves no doubt that a comma is a decimal mark. */
  boolean hasSemicolons() {
    return separator == Separator.SEMICOLON;
  }

  InputException error(long line, String message) {
    return new InputException(file + ":" + line + ": " + message);
  }

  /** The fault of a cell that is not a finite number; columns count from 0. */
  InputException badCell(long line, int column, String cell) {
    String cause;
    if (cell.isEmpty()) {
      cause = "is empty; fill every cell, and save the matrix without row or column labels";
    } else if (Cells.isNumeric(cell)) {
      cause = "is " + Names.quote(cell) + "; every value must be finite";
    } else {
      cause =
          "is "
              + Names.quote(cell)
              + ", not a number; part the numbers by commas, semicolons, tabs or spaces,"
              + " group no digits, and begin a comment with #";
    }
    return error(line, "column " + (column + 1) + " " + cause);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private Row first() throws IOException {
    Title title = null;
    String line;
    for (int titles = 0; titles <= MOST_TITLES && (line = nextLine()) != null; titles++) {
      var candidate = Separator.of(line);
      List<String> cells = candidate.split(line);
      if (!cells.isEmpty()
          && cells.stream().allMatch(cell -> cell.isEmpty() || Cells.isNumeric(cell))) {
        if (title != null && resemblesRow(candidate.split(title.text()), cells.size())) {
          throw notARow(title, candidate);
        }
        separator = candidate;
        return new Row(lines.number(), cells);
      }
      title = new Title(lines.number(), line);
    }
    throw title == null
        ? new InputException(file + " holds no numbers; save the field again")
        : notARow(title, Separator.of(title.text()));
  }

  /**
   * Whether the line above the rows is one of them with a slip in it, or heads a column of row
   * labels with an empty corner. Passing over it would silently change the field.
   */
  private static boolean resemblesRow(List<String> cells, int width) {
    long numbers = cells.stream().filter(Cells::isNumeric).count();
    return cells.size() == width
        ? 2 * numbers >= width || cells.getFirst().isEmpty()
        : numbers >= Math.max(3, width - 1);
  }

  private InputException notARow(Title title, Separator parting) {
    List<String> cells = parting.split(title.text());
    int column = (int) cells.stream().takeWhile(Cells::isNumeric).count();
    return badCell(title.line(), column, column < cells.size() ? cells.get(column) : title.text());
  }

  private @Nullable String nextLine() throws IOException {
    for (String line; (line = lines.next()) != null; ) {
      String plain = line.replace(MINUS_SIGN, '-').replace(NO_BREAK_SPACE, ' ').strip();
      var comment = COMMENT.matcher(plain);
      String content = comment.find() ? plain.substring(0, comment.start()).strip() : plain;
      if (!NO_CELLS.matcher(content).matches()) {
        // MATLAB ends a row with a semicolon, whatever parts its cells.
        return content.indexOf(';') == content.length() - 1
            ? content.substring(0, content.length() - 1).strip()
            : content;
      }
    }
    return null;
  }
}
