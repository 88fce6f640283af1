package spfc.cli.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import spfc.cli.picture.PictureLayout.Panel;
import spfc.cli.picture.PictureLayout.Span;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
import spfc.fft.team.Team;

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

  Slice(FieldView field, Panel panel) {
    this.field = field;
    Grid grid = field.grid();
    across = new Stencils(grid, panel.across());
    up = new Stencils(grid, panel.up());
    int normal = 3 - panel.across().axis() - panel.up().axis();
    origin = grid.dimension() == 2 ? 0 : PictureLayout.middle(grid, normal) * stride(grid, normal);
  }

  /** Of the grid point at or before each pixel, without repeats. */
  DoubleSummaryStatistics statistics() {
    long[] columns = across.points();
    long[] rows = up.points();
    var all = new DoubleSummaryStatistics();
    Team.current()
        .map(rows.length, row -> statistics(origin + rows[row], columns))
        .forEach(all::combine);
    return all;
  }

  private DoubleSummaryStatistics statistics(long row, long[] columns) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (long column : columns) {
      double value = field.get(row + column);
      least = value < least ? value : least;
      most = value > most ? value : most;
      sum += value;
    }
    // The constructor accepts NaN only for all three.
    return Double.isFinite(sum)
        ? new DoubleSummaryStatistics(columns.length, least, most, sum)
        : DoubleStream.of(Double.NaN).summaryStatistics();
  }

  Reader reader() {
    return new Reader();
  }

  /** Gives one thread rows of pixels, and keeps the grid lines that neighbouring rows share. */
  final class Reader {
    private final double[] values = new double[across.first.length];
    private final double[][] lines = new double[TAPS][values.length];
    private final long[] lineOffsets = {-1, -1, -1, -1};

    /** The values along a row of pixels, counted from the bottom; valid until the next call. */
    double[] row(int row) {
      Arrays.fill(values, 0);
      for (int tap = 0; tap < TAPS; tap++) {
        double weight = up.weights[TAPS * row + tap];
        if (weight != 0) {
          double[] line =
              line(Math.floorMod(up.first[row] + tap, TAPS), up.offsets[TAPS * row + tap]);
          for (int column = 0; column < values.length; column++) {
            values[column] += weight * line[column];
          }
        }
      }
      return values;
    }

    private double[] line(int slot, long offset) {
      double[] line = lines[slot];
      if (lineOffsets[slot] != offset) {
        lineOffsets[slot] = offset;
        for (int column = 0; column < line.length; column++) {
          line[column] = across.interpolate(field, origin + offset, column);
        }
      }
      return line;
    }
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

    /**
     * A pixel that lies on a grid point, as all do in a picture of natural size, reads only that.
     */
    double interpolate(FieldView field, long line, int pixel) {
      int tap = TAPS * pixel;
      if (weights[tap + 1] == 1) {
        return field.get(line + offsets[tap + 1]);
      }
      return weights[tap] * field.get(line + offsets[tap])
          + weights[tap + 1] * field.get(line + offsets[tap + 1])
          + weights[tap + 2] * field.get(line + offsets[tap + 2])
          + weights[tap + 3] * field.get(line + offsets[tap + 3]);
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
