package spfc.cli.picture;

import java.util.ArrayList;
import java.util.List;
import spfc.engine.field.Grid;

/**
 * Where a field's planes lie in a picture: the xy plane in 2D, and in 3D the xy, xz and yz planes
 * through the middle of the box, side by side on one baseline. Pixels are square, and a tilted box
 * is a parallelogram.
 */
public record PictureLayout(List<Panel> panels) {

  private static final int GAP = 8;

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
   * @param columns the part of each of the field's rows that is shown, which {@code across} holds
   * @param rows the rows that are shown, from the start of {@code up}
   * @param slope how far the rows move to the right with each unit upward
   */
  public record Panel(int left, Span across, Span up, Span columns, Span rows, double slope) {
    /** The column of the panel, perhaps between two pixels, at which one of the rows begins. */
    public double indent(int row) {
      double height = row * (rows.to - rows.from) / rows.pixels;
      return (columns.from + slope * height - across.from)
          / (across.to - across.from)
          * across.pixels;
    }
  }

  /** Makes the panel of two axes. */
  interface Panels {
    Panel at(int left, int across, int up);
  }

  /** A picture of one box by {@link PictureScale#whole}. */
  public static PictureLayout whole(Grid grid) {
    return PictureScale.of(List.of(grid)).whole().layout(grid);
  }

  /** A picture of one box by {@link PictureScale#within}. */
  public static PictureLayout within(Grid grid, int side) {
    return PictureScale.of(List.of(grid)).within(side).layout(grid);
  }

  /** Square panels of {@code side} pixels, with every axis running between {@code ±reach}. */
  public static PictureLayout centred(int dimension, double reach, int side) {
    return of(
        dimension,
        (left, across, up) -> {
          var columns = new Span(across, -reach, reach, side);
          var rows = new Span(up, -reach, reach, side);
          return new Panel(left, columns, rows, columns, rows, 0);
        });
  }

  /** The index of the grid plane that 3D pictures show across {@code axis}. */
  public static int middle(Grid grid, int axis) {
    return grid.points(axis) / 2;
  }

  /** Whether the picture shows only the middle of the box. */
  public boolean isCropped() {
    return panels.stream().anyMatch(panel -> panel.columns().from() > 0 || panel.rows().from() > 0);
  }

  /** The picture's width in pixels. */
  public int width() {
    return panels.getLast().left() + panels.getLast().across().pixels();
  }

  /** The picture's height in pixels. */
  public int height() {
    return panels.stream().mapToInt(panel -> panel.up().pixels()).max().orElseThrow();
  }

  static PictureLayout of(int dimension, Panels maker) {
    var panels = new ArrayList<Panel>();
    int left = 0;
    for (int across = 0; across < dimension; across++) {
      for (int up = across + 1; up < dimension; up++) {
        panels.add(maker.at(left, across, up));
        left += panels.getLast().across().pixels() + GAP;
      }
    }
    return new PictureLayout(List.copyOf(panels));
  }
}
