package spfc.cli.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import spfc.cli.picture.PictureLayout.Panel;
import spfc.cli.picture.PictureLayout.Span;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

/**
 * The values of a field at the pixels of one panel, by periodic Catmull–Rom interpolation. It reads
 * only the points near a pixel, so its cost follows the picture's size and not the field's.
 */
final class Slice {
  private static final int TAPS = 4;

  private final FieldView field;
  private final Stencils across;
  private final Stencils up;
  private final long origin;

  /** The grid lines last interpolated across, which neighbouring rows of pixels share. */
  private final double[][] lines;

  private final long[] lineOffsets = new long[TAPS];

  Slice(FieldView field, Panel panel) {
    this.field = field;
    Grid grid = field.grid();
    across = new Stencils(grid, panel.across());
    up = new Stencils(grid, panel.up());
    int normal = 3 - panel.across().axis() - panel.up().axis();
    origin = grid.dimension() == 2 ? 0 : PictureLayout.middle(grid, normal) * stride(grid, normal);
    lines = new double[TAPS][panel.across().pixels()];
    Arrays.fill(lineOffsets, -1);
  }

  /** Adds the value of the grid point at or before each pixel, without repeats. */
  void addPointsTo(DoubleSummaryStatistics statistics) {
    long[] columns = across.points();
    for (long row : up.points()) {
      for (long column : columns) {
        statistics.accept(field.get(origin + row + column));
      }
    }
  }

  /** The values along a row of pixels, counted from the bottom. */
  double[] row(int row) {
    var values = new double[lines[0].length];
    for (int tap = 0; tap < TAPS; tap++) {
      double weight = up.weights[TAPS * row + tap];
      double[] line = line(Math.floorMod(up.first[row] + tap, TAPS), up.offsets[TAPS * row + tap]);
      for (int column = 0; column < values.length; column++) {
        values[column] += weight * line[column];
      }
    }
    return values;
  }

  private double[] line(int slot, long offset) {
    double[] line = lines[slot];
    if (lineOffsets[slot] != offset) {
      lineOffsets[slot] = offset;
      for (int column = 0; column < line.length; column++) {
        double sum = 0;
        for (int tap = TAPS * column; tap < TAPS * (column + 1); tap++) {
          sum += across.weights[tap] * field.get(origin + offset + across.offsets[tap]);
        }
        line[column] = sum;
      }
    }
    return line;
  }

  private static long stride(Grid grid, int axis) {
    return axis == 0 ? 1 : grid.points(axis - 1) * stride(grid, axis - 1);
  }

  /** For each pixel along an axis, the four grid points around it and their weights. */
  private static final class Stencils {
    private final int[] first;
    private final long[] offsets;
    private final double[] weights;

    Stencils(Grid grid, Span span) {
      first = new int[span.pixels()];
      offsets = new long[TAPS * span.pixels()];
      weights = new double[TAPS * span.pixels()];
      int points = grid.points(span.axis());
      double length = grid.length(span.axis());
      double start = span.from() / length * points;
      double extent = (span.to() - span.from()) / length * points;
      for (int pixel = 0; pixel < span.pixels(); pixel++) {
        double position = start + extent * pixel / span.pixels();
        first[pixel] = (int) position - 1;
        for (int tap = 0; tap < TAPS; tap++) {
          int point = first[pixel] + tap;
          offsets[TAPS * pixel + tap] = Math.floorMod(point, points) * stride(grid, span.axis());
          weights[TAPS * pixel + tap] = catmullRom(Math.abs(position - point));
        }
      }
    }

    long[] points() {
      var points = new long[first.length];
      Arrays.setAll(points, pixel -> offsets[TAPS * pixel + 1]);
      return Arrays.stream(points).distinct().toArray();
    }

    private static double catmullRom(double distance) {
      return distance < 1
          ? (1.5 * distance - 2.5) * distance * distance + 1
          : ((2.5 - 0.5 * distance) * distance - 4) * distance + 2;
    }
  }
}
