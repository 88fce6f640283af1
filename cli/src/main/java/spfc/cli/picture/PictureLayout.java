package spfc.cli.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;

/**
 * Where a field's planes lie in a picture: the xy plane in 2D, and in 3D the xy, xz and yz planes
 * through the middle of the box, side by side on one baseline. Pixels are square.
 */
public record PictureLayout(List<Panel> panels) {
  private static final int MIN_SIDE = 480;
  private static final int MAX_SIDE = 16_384;
  private static final int GAP = 8;

  /** The widest pixel that still shows a lattice of wavelength near 2π, not a moiré of it. */
  private static final double COARSEST_PIXEL = 1;

  /**
   * The stretch of one axis that a panel shows.
   *
   * @param axis 0, 1 or 2
   * @param from the coordinate of the first pixel
   * @param to the coordinate one pixel past the last
   * @param pixels how many pixels
   */
  public record Span(int axis, double from, double to, int pixels) {}

  /**
   * One plane of the field.
   *
   * @param left the picture's column at which the panel begins
   * @param across the axis that runs to the right
   * @param up the axis that runs upward
   */
  public record Panel(int left, Span across, Span up) {}

  /** The whole box, with a whole number of pixels per point along the finest axis if it fits. */
  public static PictureLayout whole(Grid grid) {
    double side = longestSide(grid);
    double spacing = finestSpacing(grid);
    double zoom = Math.ceil(MIN_SIDE / (double) Math.round(side / spacing));
    return of(grid, Math.max(spacing / zoom, side / MAX_SIDE), MAX_SIDE);
  }

  /**
   * Panels of {@code side} pixels at most. If the lattice cannot be seen in a picture of the whole
   * box at that size, they show the middle of the box.
   */
  public static PictureLayout within(Grid grid, int side) {
    double coarsest = Math.max(COARSEST_PIXEL, finestSpacing(grid));
    return of(grid, Math.min(longestSide(grid) / side, coarsest), side);
  }

  /** The whole box, with {@code side} pixels along its longest side. */
  public static PictureLayout fitting(Grid grid, int side) {
    return of(grid, longestSide(grid) / side, side);
  }

  /** Square panels of {@code side} pixels, with every axis running between {@code ±reach}. */
  public static PictureLayout centred(int dimension, double reach, int side) {
    return of(dimension, axis -> new Span(axis, -reach, reach, side));
  }

  /** The longest side of a panel that has one pixel per point along the finest axis. */
  public static int naturalSide(Grid grid) {
    return Math.clamp(Math.round(longestSide(grid) / finestSpacing(grid)), 1, MAX_SIDE);
  }

  /** The index of the grid plane that 3D pictures show across {@code axis}. */
  public static int middle(Grid grid, int axis) {
    return grid.points(axis) / 2;
  }

  /** Whether the picture shows only the middle of the box. */
  public boolean isCropped() {
    return panels.stream().anyMatch(panel -> panel.across().from() > 0 || panel.up().from() > 0);
  }

  /** The picture's width in pixels. */
  public int width() {
    return panels.getLast().left() + panels.getLast().across().pixels();
  }

  /** The picture's height in pixels. */
  public int height() {
    return panels.stream().mapToInt(panel -> panel.up().pixels()).max().orElseThrow();
  }

  private static PictureLayout of(Grid grid, double pixel, int maxPixels) {
    return of(grid.dimension(), axis -> span(grid, axis, pixel, maxPixels));
  }

  private static PictureLayout of(int dimension, IntFunction<Span> spans) {
    var panels = new ArrayList<Panel>();
    int left = 0;
    for (int across = 0; across < dimension; across++) {
      for (int up = across + 1; up < dimension; up++) {
        panels.add(new Panel(left, spans.apply(across), spans.apply(up)));
        left += spans.apply(across).pixels() + GAP;
      }
    }
    return new PictureLayout(List.copyOf(panels));
  }

  private static Span span(Grid grid, int axis, double pixel, int maxPixels) {
    double length = grid.length(axis);
    long pixels = Math.max(1, Math.round(length / pixel));
    if (pixels <= maxPixels) {
      return new Span(axis, 0, length, (int) pixels);
    }
    double margin = (length - maxPixels * pixel) / 2;
    return new Span(axis, margin, length - margin, maxPixels);
  }

  private static double longestSide(Grid grid) {
    return IntStream.range(0, grid.dimension()).mapToDouble(grid::length).max().orElseThrow();
  }

  private static double finestSpacing(Grid grid) {
    return IntStream.range(0, grid.dimension()).mapToDouble(grid::spacing).min().orElseThrow();
  }
}
