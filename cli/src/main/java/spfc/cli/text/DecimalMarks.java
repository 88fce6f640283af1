package spfc.cli.text;

import org.jspecify.annotations.Nullable;
import spfc.cli.support.Names;

/** Makes sure that commas within numbers are decimal marks, and do not group thousands. */
final class DecimalMarks {
  private @Nullable Sighting point;
  private @Nullable Sighting comma;
  private boolean certain;

  private record Sighting(Line line, String cell) {
    String describe() {
      return Names.quote(cell) + " (line " + line.number() + ")";
    }
  }

  /** Semicolons between the cells leave no doubt that a comma is a decimal mark. */
  DecimalMarks(Separator separator) {
    certain = separator == Separator.SEMICOLON;
  }

  void see(Line line, String cell) {
    if (cell.contains(",")) {
      comma = comma == null ? new Sighting(line, cell) : comma;
      certain = certain || !Cells.mayGroupThousands(cell);
    } else if (point == null && cell.contains(".")) {
      point = new Sighting(line, cell);
    }
    if (point != null && comma != null) {
      throw line.error(
          "both %s and %s occur; use one decimal mark, and do not group digits"
              .formatted(point.describe(), comma.describe()));
    }
  }

  void requireCertain() {
    if (comma != null && !certain) {
      Line line = comma.line();
      throw line.error(
          "the comma in "
              + Names.quote(comma.cell())
              + " may mark decimals or thousands; save the matrix with decimal points,"
              + " or with semicolons between the cells");
    }
  }
}
