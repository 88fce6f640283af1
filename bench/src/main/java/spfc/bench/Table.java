package spfc.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table, printed row by row as the measurements come. */
public final class Table {
  /** Prints the headings. */
  public Table(String... headings) {
    row((Object[]) headings);
    row(Collections.nCopies(headings.length, "---").toArray());
  }

  /** Prints a row; doubles get three significant digits, and a NaN is left blank. */
  public void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Table::text).collect(Collectors.joining(" | ", "| ", " |")));
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return number.isNaN()
          ? ""
          : String.format(Locale.ROOT, Math.abs(number) >= 100 ? "%.0f" : "%.3g", number);
    }
    return cell.toString();
  }
}
