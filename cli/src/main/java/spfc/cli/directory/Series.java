package spfc.cli.directory;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spfc.cli.support.InputException;

/**
 * Reads {@code series.csv}, also while it is being written: a missing file has no rows, and a last
 * line without its line end is not a row yet. A damaged line is an {@link InputException}.
 */
public final class Series {
  static final String HEADER = String.join(",", SeriesRow.COLUMNS);

  /** Several times the longest row, so that a file of other bytes cannot fill the heap. */
  private static final int MAX_LINE = 2000;

  /** The header may follow a byte-order mark. */
  private static final Pattern FIRST_LINE =
      Pattern.compile("(?s).*" + HEADER + "((?:,[a-z_]++)*+)");

  private Series() {}

  /** All the rows, in order. */
  public static List<SeriesRow> read(Path file) throws IOException {
    var rows = new ArrayList<SeriesRow>();
    scan(file, (row, _) -> rows.add(row));
    return rows;
  }

  /** How far the rows go, up to any damage. */
  public static Progress progress(Path file) throws IOException {
    Progress[] reached = {Progress.NONE};
    try {
      scan(
          file,
          (row, _) -> {
            reached[0] = row.progress();
            return true;
          });
    } catch (InputException _) {
      // A power cut can garble the rows after the last checkpoint, which a resume writes again.
    }
    return reached[0];
  }

  /** Receives each row with the file offset just past its line, and returns whether to go on. */
  interface Visitor {
    boolean visit(SeriesRow row, long end);
  }

  /** Visits the rows, and returns the names of the file's further columns. */
  static List<String> scan(Path file, Visitor visitor) throws IOException {
    List<String> further = List.of();
    if (Files.notExists(file)) {
      return further;
    }
    try (var in = new BufferedInputStream(Files.newInputStream(file))) {
      var line = new StringBuilder();
      long offset = 0;
      long number = 1;
      for (int next = in.read(); next >= 0; next = in.read()) {
        offset++;
        if (next != '\n') {
          if (line.length() < MAX_LINE) {
            line.append((char) next);
          }
          continue;
        }
        String text = line.toString();
        try {
          if (number == 1) {
            further = furtherColumns(text);
          } else if (!text.isBlank() && !visitor.visit(SeriesRow.parse(text, further), offset)) {
            return further;
          }
        } catch (IllegalArgumentException _) {
          throw damaged(file, number, further);
        }
        line.setLength(0);
        number++;
      }
      // An interrupted write never leaves a carriage return, so this file was saved again with
      // other line ends.
      if (line.indexOf("\r") >= 0) {
        throw damaged(file, number, further);
      }
    }
    return further;
  }

  private static List<String> furtherColumns(String header) {
    Matcher columns = FIRST_LINE.matcher(header.strip());
    if (!columns.matches()) {
      throw new IllegalArgumentException("another header");
    }
    return Pattern.compile("[a-z_]+")
        .matcher(columns.group(1))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static InputException damaged(Path file, long line, List<String> further) {
    String count =
        further.isEmpty() ? "seven" : String.valueOf(SeriesRow.COLUMNS.size() + further.size());
    String expected = line == 1 ? "the line " + HEADER : count + " numbers between commas";
    return new InputException(
        "%s:%s: expected %s, as spfc writes it; restore the file, or move it away"
            .formatted(file, line, expected));
  }
}
