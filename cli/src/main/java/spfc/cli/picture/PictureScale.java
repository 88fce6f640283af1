package spfc.cli.picture;

import java.util.List;
import spfc.cli.picture.PictureLayout.Panel;
import spfc.cli.picture.PictureLayout.Span;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;

/** Chooses one size of pixel and one canvas for the boxes that a run has had. */
public final class PictureScale {
  private static final int MIN_SIDE = 480;
  private static final int MAX_SIDE = 16_384;

  /** The widest pixel that still shows a lattice of wavelength near 2π, not a moiré of it. */
  private static final double COARSEST_PIXEL = 1;

  /** By axis, the longest side. */
  private final double[] sides = new double[3];

  /** By the two axes of a panel, the least and the most that it reaches across. */
  private final double[][] lefts = new double[3][3];

  private final double[][] rights = new double[3][3];

  /** By the two axes of a panel, the least and the most slope of its tilted edge. */
  private final double[][] leastSlopes = new double[3][3];

  private final double[][] mostSlopes = new double[3][3];
  private double extent;
  private double spacing = Double.POSITIVE_INFINITY;

  private PictureScale() {}

  /** The scale for some boxes of one dimension. */
  public static PictureScale of(List<Grid> grids) {
    var scale = new PictureScale();
    grids.forEach(scale::include);
    return scale;
  }

  private void include(Grid grid) {
    for (Component part : Component.of(grid.dimension())) {
      int across = part.row();
      int up = part.column();
      double cell = grid.cell(part);
      if (part.isShear()) {
        lefts[across][up] = Math.min(lefts[across][up], cell);
        rights[across][up] = Math.max(rights[across][up], grid.length(across) + Math.max(0, cell));
        leastSlopes[across][up] = Math.min(leastSlopes[across][up], cell / grid.length(up));
        mostSlopes[across][up] = Math.max(mostSlopes[across][up], cell / grid.length(up));
        extent = Math.max(extent, rights[across][up] - lefts[across][up]);
      } else {
        sides[across] = Math.max(sides[across], cell);
        extent = Math.max(extent, cell);
        spacing = Math.min(spacing, grid.spacing(across));
      }
    }
  }

  /** The whole box, with a whole number of pixels per point along the finest axis if it fits. */
  public Pixels whole() {
    double zoom = Math.ceil(MIN_SIDE / (double) Math.round(extent / spacing));
    return new Pixels(Math.max(spacing / zoom, extent / MAX_SIDE), MAX_SIDE);
  }

  /**
   * Panels of {@code side} pixels at most. If the lattice cannot be seen in a picture of the whole
   * box at that size, they show the middle of the box.
   */
  public Pixels within(int side) {
    return new Pixels(Math.min(extent / side, Math.max(COARSEST_PIXEL, spacing)), side);
  }

  /** The whole box, with {@code side} pixels along its longest side. */
  public Pixels fitting(int side) {
    return new Pixels(extent / side, side);
  }

  /** The longest side of a panel that has one pixel per point along the finest axis. */
  public int naturalSide() {
    return Math.clamp(Math.round(extent / spacing), 1, MAX_SIDE);
  }

  /** A size of pixel, and a limit on how many show one side of the box. */
  public final class Pixels {
    private final double size;
    private final int most;

    private Pixels(double size, int most) {
      this.size = size;
      this.most = most;
    }

    /** Where one of the boxes lies on the canvas. */
    public PictureLayout layout(Grid grid) {
      return PictureLayout.of(
          grid.dimension(),
          (left, across, up) -> {
            double slope = grid.cell(Component.of(across, up)) / grid.length(up);
            return new Panel(
                left,
                canvas(across, up),
                span(up, sides[up]),
                span(across, grid.length(across)),
                span(up, grid.length(up)),
                slope);
          });
    }

    /** The stretch across that holds every box, or the part of each that is shown. */
    private Span canvas(int across, int up) {
      Span widest = span(across, sides[across]);
      Span rise = span(up, sides[up]);
      double height = rise.to() - rise.from();
      boolean whole = widest.from() == 0 && rise.from() == 0;
      double from = whole ? lefts[across][up] : widest.from() + leastSlopes[across][up] * height;
      double to = whole ? rights[across][up] : widest.to() + mostSlopes[across][up] * height;
      return new Span(
          across, from, to, Math.max(widest.pixels(), (int) Math.round((to - from) / size)));
    }

    /** A side of the given length; or if the longest needs too many pixels, the middle of that. */
    private Span span(int axis, double length) {
      if (Math.round(sides[axis] / size) <= most) {
        return new Span(axis, 0, length, (int) Math.max(1, Math.round(length / size)));
      }
      double margin = (sides[axis] - most * size) / 2;
      return new Span(axis, margin, sides[axis] - margin, most);
    }
  }
}
