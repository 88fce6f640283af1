package spfc.cli.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

  /** The statistics take about this many points at a time from other ranks. */
  private static final int BAND_POINTS = 1 << 21;

  private final FieldView field;
  private final LongToDoubleFunction source;
  private final Stencils across;
  private final Stencils up;
  private final long origin;

  Slice(FieldView field, Panel panel) {
    this(
        field,
        field::get,
        new Stencils(field.grid(), panel.columns()),
        new Stencils(field.grid(), panel.rows()));
  }

  private Slice(FieldView field, LongToDoubleFunction source, Stencils across, Stencils up) {
    this.field = field;
    this.source = source;
    this.across = across;
    this.up = up;
    Grid grid = field.grid();
    int normal = 3 - across.axis - up.axis;
    origin = grid.dimension() == 2 ? 0 : PictureLayout.middle(grid, normal) * stride(grid, normal);
  }

  /**
   * A slice that can give only the rows of pixels from {@code first} up to {@code end}. It fetches
   * their points beforehand, which a field that is spread over ranks requires.
   */
  Slice band(int first, int end) {
    return new Slice(field, fetch(up.taps(first, end)), across, up);
  }

  private LongToDoubleFunction fetch(int[] rows) {
    var indices = new int[field.grid().dimension()][];
    Arrays.setAll(indices, axis -> new int[] {PictureLayout.middle(field.grid(), axis)});
    indices[across.axis] = across.taps(0, across.first.length);
    indices[up.axis] = rows;
    return field.fetch(indices);
  }

  /** The statistics of the grid points at or just before the pixels, each counted once. */
  DoubleSummaryStatistics statistics() {
    int[] columns = across.points();
    int[] rows = up.points();
    var all = new DoubleSummaryStatistics();
    int count = Math.ceilDiv(BAND_POINTS, columns.length);
    for (int first = 0; first < rows.length; first += count) {
      int[] band = Arrays.copyOfRange(rows, first, Math.min(rows.length, first + count));
      LongToDoubleFunction fetched = fetch(band);
      Team.current()
          .map(band.length, row -> statistics(fetched, origin + band[row] * up.stride, columns))
          .forEach(all::combine);
    }
    return all;
  }

  private DoubleSummaryStatistics statistics(
      LongToDoubleFunction fetched, long row, int[] columns) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int column : columns) {
      double value = fetched.applyAsDouble(row + column * across.stride);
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
          line[column] = across.interpolate(source, origin + offset, column);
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
    private final int axis;
    private final long stride;
    private final int[] first;
    private final long[] offsets;
    private final double[] weights;

    Stencils(Grid grid, Span span) {
      axis = span.axis();
      stride = stride(grid, axis);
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
          offsets[TAPS * pixel + tap] = Math.floorMod(point, points) * stride;
          weights[TAPS * pixel + tap] = catmullRom(Math.abs(position - point));
        }
      }
    }

    /**
     * The value at a pixel of one grid line. A pixel that lies on a grid point, as all do in a
     * picture of natural size, reads only that point.
     */
    double interpolate(LongToDoubleFunction field, long line, int pixel) {
      int tap = TAPS * pixel;
      if (weights[tap + 1] == 1) {
        return field.applyAsDouble(line + offsets[tap + 1]);
      }
      return weights[tap] * field.applyAsDouble(line + offsets[tap])
          + weights[tap + 1] * field.applyAsDouble(line + offsets[tap + 1])
          + weights[tap + 2] * field.applyAsDouble(line + offsets[tap + 2])
          + weights[tap + 3] * field.applyAsDouble(line + offsets[tap + 3]);
    }

    /** The index of the grid point at or before each pixel, without repeats. */
    int[] points() {
      return IntStream.range(0, first.length)
          .map(pixel -> (int) (offsets[TAPS * pixel + 1] / stride))
          .distinct()
          .toArray();
    }

    /** The indices of the grid points that a range of pixels reads. The range may pass the end. */
    int[] taps(int from, int to) {
      return IntStream.range(TAPS * from, TAPS * Math.min(to, first.length))
          .map(tap -> (int) (offsets[tap] / stride))
          .toArray();
    }

    private static double catmullRom(double distance) {
      return distance < 1
          ? (1.5 * distance - 2.5) * distance * distance + 1
          : ((2.5 - 0.5 * distance) * distance - 4) * distance + 2;
    }
  }
}
