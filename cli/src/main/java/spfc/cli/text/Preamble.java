package spfc.cli.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import spfc.cli.support.InputException;

/**
 * What stands above the rows of a text field.
 *
 * @param titles the lines that are neither comments nor rows
 * @param headings the last titles and comments, nearest first, of which one may name the columns
 * @param first the first row, whose separator holds for the whole file
 */
record Preamble(List<Line> titles, List<String> headings, Line first, Separator separator) {
  private static final int MOST_TITLES = 100;
  private static final Pattern DATE_OR_TIME =
      Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}(?![\\d.])|\\d\\d?(:\\d\\d){1,2}");
  private static final Pattern NUMBER = Pattern.compile("\\d++(?:[.,]\\d++)?(?:[eEdD][+-]?\\d++)?");
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{Punct}\\s]*+");

  /** Reads as far as the first row. */
  static Preamble read(Path file) throws IOException {
    return find(file, 0)
        .orElseThrow(() -> new InputException(file + " holds no numbers; save the field again"));
  }

  /** Reads as far as any first row, as if line number {@code ignored} were blank. */
  static Optional<Preamble> find(Path file, long ignored) throws IOException {
    var titles = new ArrayList<Line>();
    var headings = new ArrayList<String>();
    try (var lines = TextLines.open(file, Line.LONGEST)) {
      for (Line line; titles.size() <= MOST_TITLES && (line = Line.next(file, lines)) != null; ) {
        if (!line.text().isEmpty() && line.number() != ignored) {
          if (areNumeric(cells(line))) {
            return Optional.of(endingAt(line, titles, headings));
          }
          titles.add(line);
          headings.addFirst(line.text());
        } else if (!line.comment().isEmpty()) {
          headings.addFirst(line.comment());
        }
        headings.subList(Math.min(headings.size(), MOST_TITLES), headings.size()).clear();
      }
    }
    if (titles.isEmpty()) {
      return Optional.empty();
    }
    // No line is all numbers, so either every row begins with a name or the file is no field.
    Line last = titles.removeLast();
    if (!beginsWithName(last, cells(last).size())) {
      throw notARow(last, Separator.of(last.text()));
    }
    return Optional.of(endingAt(last, titles, headings));
  }

  /** Whether the last title heads a column of row labels with an empty cell, as pandas and R do. */
  boolean hasEmptyCorner(int width) {
    List<String> cells = titles.isEmpty() ? List.of() : titles.getLast().cells(separator);
    return cells.size() == width && cells.getFirst().isEmpty();
  }

  private static Preamble endingAt(Line row, List<Line> titles, List<String> headings) {
    int width = cells(row).size();
    Line first = row;
    while (!titles.isEmpty() && beginsWithName(titles.getLast(), width)) {
      first = titles.removeLast();
    }
    var separator = Separator.of(row.text());
    for (Line title : titles) {
      if (resemblesRow(title.cells(separator), width) || isNumbers(title.text(), width)) {
        throw notARow(title, separator);
      }
    }
    return new Preamble(titles, headings, first, separator);
  }

  private static boolean beginsWithName(Line line, int width) {
    List<String> cells = cells(line);
    return width > 1 && cells.size() == width && areNumeric(cells.subList(1, width));
  }

  /** Whether a title is really a row with a typing error. Skipping it would change the field. */
  private static boolean resemblesRow(List<String> cells, int width) {
    long numbers = cells.stream().filter(Cells::isNumeric).count();
    return cells.size() == width ? 2 * numbers >= width : numbers >= Math.max(3, width - 1);
  }

  /** Whether a title is numbers in a form that is not read: run together, or in brackets. */
  private static boolean isNumbers(String title, int width) {
    String undated = DATE_OR_TIME.matcher(title).replaceAll("");
    return PUNCTUATION.matcher(NUMBER.matcher(undated).replaceAll("")).matches()
        && NUMBER.matcher(undated).results().count() >= Math.min(4, width);
  }

  private static InputException notARow(Line title, Separator separator) {
    List<String> cells = title.cells(separator);
    int column = (int) cells.stream().takeWhile(Cells::isNumeric).count();
    return title.badCell(column, column < cells.size() ? cells.get(column) : title.text());
  }

  private static List<String> cells(Line line) {
    return line.cells(Separator.of(line.text()));
  }

  private static boolean areNumeric(List<String> cells) {
    return !cells.isEmpty()
        && cells.stream().allMatch(cell -> cell.isEmpty() || Cells.isNumeric(cell));
  }
}
