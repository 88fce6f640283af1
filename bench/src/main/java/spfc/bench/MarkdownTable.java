package spfc.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A Markdown table. */
public final class MarkdownTable {
  private final StringBuilder text = new StringBuilder();
  private final Consumer<String> lines;

  /** A table for a page, which takes it from {@link #toString}. */
  public MarkdownTable(List<String> headings) {
    this(headings, _ -> {});
  }

  /** A table that is also printed, row by row as the measurements come. */
  public static MarkdownTable printed(String... headings) {
    return new MarkdownTable(List.of(headings), System.out::println);
  }

  private MarkdownTable(List<String> headings, Consumer<String> lines) {
    this.lines = lines;
    add(headings);
    add(Collections.nCopies(headings.size(), "---"));
  }

  /** A number with so many decimals. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** A number in scientific notation, with the given number of decimals. */
  public static String scientific(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "e", value);
  }

  /** Adds a row of cells as they are. */
  public MarkdownTable add(List<?> cells) {
    String line =
        cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
    text.append(line).append('\n');
    lines.accept(line);
    return this;
  }

  /** Adds a row of measurements; doubles get three significant digits, and a NaN is left blank. */
  public void row(Object... cells) {
    add(Arrays.stream(cells).map(MarkdownTable::rounded).toList());
  }

  private static String rounded(Object cell) {
    if (cell instanceof Double number) {
      return number.isNaN()
          ? ""
          : String.format(Locale.ROOT, Math.abs(number) >= 100 ? "%.0f" : "%.3g", number);
    }
    return cell.toString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
