package spfc.cli.text;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import spfc.engine.format.StoredArray.Sink;

/**
 * The values of a text field in the order of its lines, without their labels.
 *
 * @param top the labels of the columns, if the first row holds them
 * @param left the labels of the rows, if the first column holds them; NaN stands for a name
 */
record TextMatrix(TextTable table, Optional<double[]> top, Optional<double[]> left) {
  int width() {
    return table.outline().width() - (left.isPresent() ? 1 : 0);
  }

  long height() {
    return table.outline().height() - (top.isPresent() ? 1 : 0);
  }

  boolean isLabelled() {
    return top.isPresent() || left.isPresent();
  }

  /**
   * The field in the shape that {@code wrapping} finds. The labels give the axes only if that is
   * the shape of the matrix itself.
   */
  TextField arrangedBy(Wrapping wrapping) {
    List<Long> points = wrapping.points(this);
    if (isLabelled() && points.equals(List.of((long) width(), height()))) {
      return new TextField(
          List.of(axis(top, width()), axis(left, (int) height())), this::forEachInOrder);
    }
    return new TextField(
        points.stream().map(count -> TextAxis.unlabelled(count.intValue())).toList(),
        this::forEachInOrder);
  }

  /** Whether labels fall, so that the rows or columns are in reverse order. */
  static boolean fall(Optional<double[]> labels) {
    return labels.filter(numbers -> numbers[0] > numbers[numbers.length - 1]).isPresent();
  }

  private static TextAxis axis(Optional<double[]> labels, int points) {
    return labels
        .map(TextAxis::through)
        .filter(TextAxis::isEven)
        .orElse(TextAxis.unlabelled(points));
  }

  private void forEachInOrder(Sink sink) throws IOException {
    int firstRow = top.isPresent() ? 1 : 0;
    int firstColumn = left.isPresent() ? 1 : 0;
    boolean rowsFall = fall(left);
    boolean columnsFall = fall(top);
    long[] read = {0};
    table.forEachRow(
        (row, line, cells) -> {
          int count = row < firstRow ? 0 : cells.size() - firstColumn;
          long start = rowsFall ? height() * width() - read[0] - count : read[0];
          for (int column = 0; column < count; column++) {
            sink.accept(
                start + (columnsFall ? count - 1 - column : column),
                line.value(cells, firstColumn + column));
          }
          read[0] += count;
        });
  }
}
