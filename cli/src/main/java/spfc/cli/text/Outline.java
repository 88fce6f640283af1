package spfc.cli.text;

import org.jspecify.annotations.Nullable;
import spfc.cli.support.InputException;

/** How the cells of a text field are spread over its lines. */
final class Outline {
  /** Cuts the sequence of cells into parts. If all are equally long, they hint at its shape. */
  private static final class Parts {
    private long size;
    private long end;
    private boolean equal = true;

    void endAt(long cells) {
      if (cells > end) {
        size = size == 0 ? cells : size;
        equal = equal && cells - end == size;
        end = cells;
      }
    }
  }

  private final Line first;
  private final Parts records = new Parts();
  private final Parts blocks = new Parts();
  private long lastNumber;
  private long height;
  private long count;
  private int firstWidth;
  private int width;
  private boolean repeats;
  private @Nullable InputException fault;
  private boolean ragged;
  private boolean dropsColumn = true;

  Outline(Line first) {
    this.first = first;
  }

  void add(Line line, int cells) {
    if (line.number() > lastNumber + 1) {
      blocks.endAt(count);
    }
    firstWidth = height == 0 ? cells : firstWidth;
    width = height <= 1 ? cells : width;
    if (cells != firstWidth && fault == null) {
      fault = raggedAt(line, cells);
    }
    ragged = ragged || cells != width;
    repeats = repeats || line.text().contains("*");
    dropsColumn = (dropsColumn || height == 1) && line.dropsCell();
    lastNumber = line.number();
    height++;
    count += cells;
    records.equal = records.equal && cells <= firstWidth;
    if (cells < firstWidth) {
      records.endAt(count);
    }
  }

  void finish() {
    records.endAt(count);
    blocks.endAt(count);
  }

  long height() {
    return height;
  }

  /** The count of cells in the second row, since a first row of labels may lack its corner. */
  int width() {
    return width;
  }

  long count() {
    return count;
  }

  boolean isRectangular() {
    return fault == null;
  }

  /** Whether the rows below the first differ in length. */
  boolean isRagged() {
    return ragged;
  }

  /** Whether every row, except perhaps the first, has an empty cell that is left out. */
  boolean dropsColumn() {
    return dropsColumn;
  }

  /** Whether only the first row is short, and by one cell, as labels without a corner are. */
  boolean lacksCorner() {
    return !ragged && firstWidth == width - 1;
  }

  /**
   * The count of cells in each Fortran record, or 0 if the counts vary. A record is what one
   * statement wrote, and ends with a short line. Repeat counts make lines of any length, so a file
   * that has them is taken as one record.
   */
  long recordSize() {
    if (records.equal) {
      return records.size;
    }
    return repeats ? count : 0;
  }

  /**
   * The count of cells between blank or comment lines, if it is always the same; or else the count
   * of all cells.
   */
  long blockSize() {
    return blocks.equal && blocks.size > width ? blocks.size : count;
  }

  /** Refuses rows that differ in length, ending the message with {@code advice}. */
  void requireRectangular(String advice) {
    if (fault != null) {
      throw new InputException(fault.getMessage() + advice);
    }
  }

  private InputException raggedAt(Line line, int cells) {
    return line.error(
        "the row is ragged: it has %s cells where line %s has %s; make every row as long,"
                .formatted(cells, first.number(), firstWidth)
            + " and begin any other line with #");
  }
}
