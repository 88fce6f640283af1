package spfc.cli.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spfc.cli.input.TextRows.Row;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;

/** A 2D array as NumPy, MATLAB, Fortran programs and spreadsheets save it: a row on each line. */
record TextMatrix(Path file, int height, int width) implements StoredArray {
  /** Reads the file through, to check it and to count its rows and columns. */
  static TextMatrix open(Path file) throws IOException {
    return scan(file, (_, _) -> {});
  }

  @Override
  public int[] shape() {
    return new int[] {height, width};
  }

  @Override
  public void forEach(Sink sink) throws IOException {
    long size = (long) height * width;
    Sink bounded = (index, value) -> sink.accept(Math.min(index, size - 1), value);
    if (!scan(file, bounded).equals(this)) {
      throw new IOException(file + " changed while it was read");
    }
  }

  private static TextMatrix scan(Path file, Sink sink) throws IOException {
    try (var rows = new TextRows(file)) {
      var marks = new DecimalMarks(rows);
      Row first = null;
      int height = 0;
      long index = 0;
      for (Row row; (row = rows.next()) != null; height++) {
        first = first == null ? row : first;
        requireFit(rows, first, row, height);
        for (int column = 0; column < row.cells().size(); column++) {
          String cell = row.cells().get(column);
          double value = Cells.parse(cell);
          if (!Double.isFinite(value)) {
            throw rows.badCell(row.line(), column, cell);
          }
          marks.see(row.line(), cell);
          sink.accept(index++, value);
        }
      }
      marks.requireCertain();
      return new TextMatrix(file, height, (int) (index / height));
    }
  }

  private static void requireFit(TextRows rows, Row first, Row row, int height) {
    int width = first.cells().size();
    if (width > Grid.MAX_POINTS || height == Grid.MAX_POINTS) {
      throw rows.error(
          row.line(), "the matrix is over the limit of " + Grid.MAX_POINTS + " rows or columns");
    }
    if (row.cells().size() != width) {
      throw rows.error(
          row.line(),
          "the row is ragged: it has %s cells where line %s has %s; make every row as long,"
                  .formatted(row.cells().size(), first.line(), width)
              + " and begin any other line with #");
    }
    if (height == 1 && numbersColumns(first.cells()) && !areWhole(row.cells())) {
      throw rows.error(
          first.line(),
          "this line may number the columns or hold values; delete it (header=False in pandas),"
              + " or write its values with a decimal point");
    }
  }

  private static boolean numbersColumns(List<String> cells) {
    return cells.size() > 2
        && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
  }

  private static boolean areWhole(List<String> cells) {
    return cells.stream().noneMatch(cell -> cell.contains(".") || cell.contains(","));
  }

  /** Makes sure that commas within numbers are decimal marks, and do not group thousands. */
  private static final class DecimalMarks {
    private final TextRows rows;
    private @Nullable Sighting point;
    private @Nullable Sighting comma;
    private boolean certain;

    private record Sighting(long line, String cell) {}

    DecimalMarks(TextRows rows) {
      this.rows = rows;
    }

    void see(long line, String cell) {
      if (cell.contains(",")) {
        comma = comma == null ? new Sighting(line, cell) : comma;
        certain = certain || rows.hasSemicolons() || !Cells.mayGroupThousands(cell);
      } else if (point == null && cell.contains(".")) {
        point = new Sighting(line, cell);
      }
      if (point != null && comma != null) {
        throw rows.error(
            line,
            "both %s (line %s) and %s (line %s) occur; use one decimal mark, and do not group digits"
                .formatted(
                    Names.quote(point.cell()),
                    point.line(),
                    Names.quote(comma.cell()),
                    comma.line()));
      }
    }

    void requireCertain() {
      if (comma != null && !certain) {
        throw rows.error(
            comma.line(),
            "the comma in "
                + Names.quote(comma.cell())
                + " may mark decimals or thousands; save the matrix with decimal points,"
                + " or with semicolons between the cells");
      }
    }
  }
}
