package spfc.cli.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import spfc.cli.support.InputException;

/** The rows of a text field. They are read through once to check and measure them, never held. */
record TextTable(Preamble preamble, Outline outline, Margins margins) {
  /** Takes the rows in order. */
  @FunctionalInterface
  interface RowSink {
    void accept(long row, Line line, List<String> cells);
  }

  static TextTable read(Preamble preamble) throws IOException {
    var outline = new Outline(preamble.first());
    var margins = new Margins();
    var marks = new DecimalMarks(preamble.separator());
    scan(
        preamble,
        (row, line, cells) -> {
          outline.add(line, cells.size());
          margins.add(row, line, cells);
          cells.stream().filter(cell -> !Cells.isName(cell)).forEach(cell -> marks.see(line, cell));
        });
    marks.requireCertain();
    outline.finish();
    return new TextTable(preamble, outline, margins);
  }

  Path file() {
    return preamble.first().file();
  }

  /** A fault of the rows as a whole, placed at the first of them. */
  InputException error(String message) {
    return preamble.first().error(message);
  }

  /** Reads the rows again. */
  void forEachRow(RowSink sink) throws IOException {
    var again = new Outline(preamble.first());
    scan(
        preamble,
        (row, line, cells) -> {
          again.add(line, cells.size());
          if (again.count() > outline.count() || (outline.isRectangular() && again.isRagged())) {
            throw changed();
          }
          sink.accept(row, line, cells);
        });
    if (again.count() != outline.count()) {
      throw changed();
    }
  }

  private InputException changed() {
    return new InputException(file() + " changed while it was read");
  }

  private static void scan(Preamble preamble, RowSink sink) throws IOException {
    Line first = preamble.first();
    try (var lines = TextLines.open(first.file(), Line.LONGEST)) {
      long row = 0;
      for (Line line; (line = Line.next(first.file(), lines)) != null; ) {
        if (line.number() >= first.number() && !line.text().isEmpty()) {
          List<String> cells = line.cells(preamble.separator());
          sink.accept(row++, line, cells.isEmpty() ? List.of("") : cells);
        }
      }
    }
  }
}
