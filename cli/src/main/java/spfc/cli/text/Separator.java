package spfc.cli.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import spfc.engine.field.Grid;

/**
 * What separates the cells in a row of a text matrix. Within double quotes it separates nothing.
 */
enum Separator {
  SEMICOLON,
  COMMA,

  /** Any run of spaces and tabs. */
  BLANKS;

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern BLANK = Pattern.compile("\\s");
  private static final Pattern COMMA_BESIDE_BLANK = Pattern.compile(",\\s|\\s,");

  /**
   * The separator of a stripped line. If semicolons or blanks separate the cells, any commas are
   * decimal marks.
   */
  static Separator of(String line) {
    String bare = QUOTED.matcher(line).replaceAll("0");
    if (bare.contains(";")) {
      return SEMICOLON;
    }
    boolean commasPart = COMMA_BESIDE_BLANK.matcher(bare).find() || !BLANK.matcher(bare).find();
    return bare.contains(",") && commasPart ? COMMA : BLANKS;
  }

  /**
   * The cells of a line, without quotes, padding or the empty cells that spreadsheets leave at its
   * end. It stops at one more than a row may have.
   */
  List<String> split(String line) {
    var cells = new ArrayList<String>();
    boolean quoted = false;
    int start = 0;
    for (int end = 0; end <= line.length() && cells.size() <= Grid.MAX_POINTS; end++) {
      if (end == line.length() || (!quoted && matches(line.charAt(end)))) {
        if (this != BLANKS || end > start) {
          cells.add(unquote(line.substring(start, end).strip()));
        }
        start = end + 1;
      } else if (line.charAt(end) == '"') {
        quoted = !quoted;
      }
    }
    while (start > line.length() && !cells.isEmpty() && cells.getLast().isEmpty()) {
      cells.removeLast();
    }
    return cells;
  }

  private boolean matches(char character) {
    return switch (this) {
      case SEMICOLON -> character == ';';
      case COMMA -> character == ',';
      case BLANKS -> Character.isWhitespace(character);
    };
  }

  private static String unquote(String cell) {
    return QUOTED.matcher(cell).matches() ? cell.substring(1, cell.length() - 1).strip() : cell;
  }
}
