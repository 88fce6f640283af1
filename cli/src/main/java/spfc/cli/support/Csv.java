package spfc.cli.support;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Comma-separated values (RFC 4180, with Unix line ends), the same in any locale. */
public final class Csv {
  private static final CSVFormat FORMAT = CSVFormat.DEFAULT;
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@]");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

  private Csv() {}

  /**
   * One row and its line break. Numbers keep every bit, null is an empty cell, and text that a
   * spreadsheet would run as a formula gets a leading apostrophe.
   */
  public static String line(List<? extends @Nullable Object> cells) {
    if (cells.stream().allMatch(Number.class::isInstance)) {
      return cells.stream().map(String::valueOf).collect(joining(",", "", "\n"));
    }
    return FORMAT.format(cells.stream().map(Csv::cell).toArray()) + "\n";
  }

  /**
   * The rows of {@code text}, without empty lines.
   *
   * @throws IOException if its quotes do not match
   */
  public static List<List<String>> read(String text) throws IOException {
    try (var parser = CSVParser.parse(text, FORMAT)) {
      return parser.stream().map(CSVRecord::toList).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static String cell(@Nullable Object value) {
    String text = value == null ? "" : value.toString();
    boolean formula =
        !(value instanceof Number)
            && FORMULA.matcher(text).lookingAt()
            && !NUMBER.matcher(text).matches();
    return formula ? "'" + text : text;
  }
}
