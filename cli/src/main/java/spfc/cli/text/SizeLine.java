package spfc.cli.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spfc.engine.field.Grid;

/**
 * A line {@code Nx Ny [Nz]} above the rows of a text field.
 *
 * @param points the numbers as they are written
 */
record SizeLine(List<Long> points, TextTable below) {
  /** With fewer points than this, an ordinary first row could multiply to the count by chance. */
  private static final int FEWEST_CERTAIN = 36;

  /** The line as counts of points, if their product is the number of values or points below. */
  static Optional<SizeLine> at(Line line, Expected expected) throws IOException {
    List<Double> numbers =
        Arrays.stream(line.text().split("[\\s,;*]++", 5)).map(Cells::parse).toList();
    if (numbers.size() < 2 || numbers.size() > 3 || !numbers.stream().allMatch(SizeLine::isCount)) {
      return Optional.empty();
    }
    List<Long> points = numbers.stream().map(Double::longValue).toList();
    Optional<Preamble> preamble = Preamble.find(line.file(), line.number());
    if (preamble.isEmpty() || !isPlausible(line, preamble.get(), points)) {
      return Optional.empty();
    }
    var below = TextTable.read(preamble.get());
    Outline outline = below.outline();
    long size = Wrapping.product(points);
    boolean counts = size == outline.count() || (size == outline.height() && outline.width() > 2);
    boolean isRow =
        width(line, preamble.get()) == outline.width()
            && expected.isGrid(outline.width(), outline.height() + 1);
    return counts && !isRow ? Optional.of(new SizeLine(points, below)) : Optional.empty();
  }

  private static boolean isPlausible(Line line, Preamble below, List<Long> points) {
    return Wrapping.product(points) >= FEWEST_CERTAIN
        || width(line, below) != width(below.first(), below);
  }

  private static int width(Line line, Preamble preamble) {
    return line.cells(preamble.separator()).size();
  }

  private static boolean isCount(double number) {
    return number >= 1 && number <= Grid.MAX_POINTS && number == Math.rint(number);
  }
}
