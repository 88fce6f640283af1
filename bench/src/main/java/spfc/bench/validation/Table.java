package spfc.bench.validation;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A Markdown table. */
final class Table {
  private final List<List<?>> rows = new ArrayList<>();

  Table(List<String> header) {
    rows.add(header);
    rows.add(Collections.nCopies(header.size(), "---"));
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String scientific(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "e", value);
  }

  Table add(List<?> cells) {
    rows.add(cells);
    return this;
  }

  @Override
  public String toString() {
    return rows.stream()
        .map(row -> row.stream().map(String::valueOf).collect(joining(" | ", "| ", " |\n")))
        .collect(joining());
  }
}
