package spfc.cli.text;

import static spfc.cli.support.Units.number;

import java.util.List;
import java.util.stream.Collectors;
import spfc.cli.support.InputException;
import spfc.engine.field.Grid;

/**
 * Finds the shape of values whose lines need not be the rows of the field: one value a line,
 * wrapped rows, or planes below one another.
 *
 * @param declared the counts of points on a line above the values, or none
 */
record Wrapping(TextTable table, Expected expected, List<Long> declared, List<String> notes) {
  /** The most values in a line of a wrapped row. Wider lines of equal length are a matrix. */
  private static final int WIDEST_WRAP = 16;

  /**
   * Above this ratio of the spacing along x to that along y, the rows may be wrapped. Cutting each
   * row into n lines multiplies the ratio by n².
   */
  private static final double SUSPECT_RATIO = 3;

  private static final double ABSURD_RATIO = 16;

  /** A spacing above this, four points to the wavelength 2π, is too coarse to be likely. */
  private static final double COARSE_SPACING = Math.PI / 2;

  private static final String DECLARE = "begin the file with a line of Nx Ny [Nz]";

  static long product(List<Long> points) {
    return points.stream().reduce(1L, Math::multiplyExact);
  }

  /** Whether the cells, all taken as values, agree with the grid or the box that was given. */
  boolean fits() {
    Outline outline = table.outline();
    List<Long> known = expected.hasGrid() ? expected.points() : declared;
    return known.isEmpty()
        ? !expected.lengths().isEmpty() && !seemsWrapped(outline.width(), outline.height())
        : product(known) == outline.count();
  }

  /** The points along each axis, x first. */
  List<Long> points(TextMatrix matrix) {
    Outline outline = table.outline();
    List<Long> own = List.of((long) matrix.width(), matrix.height());
    boolean rectangular = outline.isRectangular() || matrix.isLabelled();
    long count = matrix.isLabelled() ? product(own) : outline.count();
    if (rectangular && List.of(expected.points(), declared, declared.reversed()).contains(own)) {
      return own;
    }
    List<Long> known = declared.isEmpty() ? expected.points() : declaredPoints();
    if (!known.isEmpty() && product(known) == count && isWrapOf(matrix, known)) {
      notes.add("its %s values are read as %s points, x fastest".formatted(count, words(known)));
      return known;
    }
    if (!rectangular) {
      outline.requireRectangular(
          known.isEmpty()
              ? "; if the rows are wrapped, " + DECLARE
              : "; nor are the %s values wrapped rows of %s points".formatted(count, words(known)));
    }
    if (!known.isEmpty() && (!declared.isEmpty() || !isPlainMatrix(matrix, known))) {
      throw misfit(own, known);
    }
    if (matrix.height() > Grid.MAX_POINTS) {
      throw table.error("the matrix is over the limit of " + Grid.MAX_POINTS + " rows; " + DECLARE);
    }
    return expected.hasGrid() ? own : withoutGrid(matrix);
  }

  private List<Long> declaredPoints() {
    long first = declared.get(0);
    long second = declared.get(1);
    boolean reversed =
        expected.hasGrid()
            ? !declared.equals(expected.points()) && declared.reversed().equals(expected.points())
            : Math.abs(Math.log(expected.spacingRatio(second, first)))
                < Math.abs(Math.log(expected.spacingRatio(first, second))) / 2;
    if (reversed) {
      throw table.error(
          "the line above gives %s points, but the box suggests the reverse;"
                  .formatted(words(declared))
              + " write it as Nx Ny [Nz], and the values with x fastest");
    }
    return declared;
  }

  /** Whether the line ends and blank lines fall where a field with these points would have them. */
  private boolean isWrapOf(TextMatrix matrix, List<Long> points) {
    Outline outline = table.outline();
    long width = matrix.width();
    long row = points.getFirst();
    List<Long> parts = List.of(row, row * points.get(1), product(points));
    if (matrix.isLabelled()) {
      return width == 1 || width == row;
    }
    if (!parts.contains(outline.recordSize()) || !parts.contains(outline.blockSize())) {
      return false;
    }
    boolean transposed = width == points.getLast() && width > 1;
    return !outline.isRectangular()
        || parts.contains(width)
        || (!transposed && width <= Math.min(row, WIDEST_WRAP));
  }

  /**
   * Whether a table that does not fit the grid is surely a 2D field of its own shape, so that it
   * may be resampled. A labelled table with one point too many passes, since that point may repeat
   * the first.
   */
  private static boolean isPlainMatrix(TextMatrix matrix, List<Long> grid) {
    long width = matrix.width();
    long height = matrix.height();
    boolean narrow = width <= WIDEST_WRAP && height > 4 * width;
    boolean rearranged = width * height == product(grid) && width != grid.getLast();
    boolean bordered = width == grid.get(0) + 1 || height == grid.get(1) + 1;
    return grid.size() == 2 && !narrow && !rearranged && (!bordered || matrix.isLabelled());
  }

  private InputException misfit(List<Long> own, List<Long> known) {
    String advice =
        own.equals(known.reversed())
            ? "transpose the array"
            : "write just its %s points, as rows along x, as one value a line, or as x y [z] value"
                .formatted(product(known));
    return new InputException(Expected.misfit(table.file(), own, known, advice));
  }

  private List<Long> withoutGrid(TextMatrix matrix) {
    long width = matrix.width();
    long height = matrix.height();
    long planes = table.outline().count() / table.outline().blockSize();
    boolean cube = expected.lengths().size() == 1 && planes == width && height == width * width;
    if (planes > 1 && !matrix.isLabelled() && (expected.hasThreeAxes() || cube)) {
      requireUnwrapped(width, height / planes);
      notes.add("its %s blocks are read as the planes along z".formatted(planes));
      return List.of(width, height / planes, planes);
    }
    requireUnwrapped(width, height);
    if (planes > 1) {
      notes.add("its %s blocks are read as one matrix".formatted(planes));
    }
    return List.of(width, height);
  }

  private void requireUnwrapped(long width, long height) {
    String spacings =
        "as a matrix of %s x %s points it is spaced %s along x but %s along y"
            .formatted(
                width,
                height,
                number(expected.length(0) / (double) width, 3),
                number(expected.length(1) / (double) height, 3));
    if (seemsWrapped(width, height)) {
      throw table.error(
          "the lines seem not to be the field's rows, since %s; %s, or correct --length"
              .formatted(spacings, DECLARE));
    }
    if (height > width && expected.spacingRatio(width, height) > SUSPECT_RATIO) {
      notes.add(spacings + "; if its rows are wrapped, " + DECLARE);
    }
  }

  private boolean seemsWrapped(long width, long height) {
    double ratio = expected.spacingRatio(width, height);
    boolean coarse = width <= WIDEST_WRAP && expected.length(0) / (double) width > COARSE_SPACING;
    return (height > width && ratio > (coarse ? SUSPECT_RATIO : ABSURD_RATIO))
        || (height == 1 && 1 / ratio > ABSURD_RATIO);
  }

  static String words(List<Long> points) {
    return points.stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }
}
