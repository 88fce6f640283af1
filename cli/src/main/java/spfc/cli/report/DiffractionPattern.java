package spfc.cli.report;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spfc.cli.page.Viewer;
import spfc.cli.page.Viewer.Frame;
import spfc.cli.picture.ColourMap;
import spfc.cli.picture.FieldPicture.Range;
import spfc.cli.picture.PictureLayout;
import spfc.cli.picture.PictureLayout.Panel;
import spfc.cli.picture.Png;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.StructureFactor;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;

/**
 * The logarithm of the structure factor. Each pixel takes the brightest mode that falls in it, so
 * no Bragg peak is lost between pixels or, in 3D, off the planes of the axes.
 */
final class DiffractionPattern {
  static final Viewer VIEWER =
      new Viewer(List.of("kx", "ky", "kz"), "log₁₀ S", ColourMap.SEQUENTIAL);

  private static final int SIDE = 401;
  private static final int DECADES = 6;

  /** The largest k shown, in dominant wave numbers: enough for the first few rings of a lattice. */
  private static final double REACH = 2.5;

  private final Grid grid;
  private final double reach;
  private final PictureLayout layout;

  /** For each panel, the largest S in each bin of modes, by bin up and bin across. */
  private final double[][][] brightest;

  private DiffractionPattern(Grid grid, double reach) {
    this.grid = grid;
    this.reach = reach;
    layout = PictureLayout.centred(grid.dimension(), reach, SIDE);
    brightest = new double[layout.panels().size()][SIDE][SIDE];
  }

  static Frame frame(double time, Analysis analysis) throws IOException {
    StructureFactor factor = analysis.structureFactor();
    double waveNumber = analysis.waveNumber() > 0 ? analysis.waveNumber() : 1;
    var pattern = new DiffractionPattern(factor.grid(), REACH * waveNumber);
    double peak = pattern.gather(factor);
    double top = peak > 0 ? Math.log10(peak) : 0;
    var range = new Range(top - DECADES, top);
    return new Frame(time, pattern.png(range), pattern.layout, range);
  }

  /** Fills the bins, and returns the largest S. */
  private double gather(StructureFactor factor) {
    int[] last = {lastMode(0), lastMode(1), grid.dimension() == 3 ? lastMode(2) : 0};
    double xy = grid.cell(Component.XY) / grid.length(0);
    double xz = grid.cell(Component.XZ) / grid.length(0);
    double yz = grid.cell(Component.YZ) / grid.length(1);
    var bins = new int[3];
    double peak = 0;
    for (int mz = -last[2]; mz <= last[2]; mz++) {
      bins[2] = grid.dimension() == 3 ? pixelOfMode(2, mz) : 0;
      for (int my = -last[1]; my <= last[1]; my++) {
        bins[1] = pixelOfMode(1, my);
        for (int mx = -last[0]; mx <= last[0]; mx++) {
          bins[0] = pixelOfMode(0, mx);
          // A tilt moves each line of modes along itself, so the nearest is a whole number further
          // on.
          int ofY = my + (int) Math.rint(mx * xy);
          double alongY = ofY - mx * xy;
          double value = factor.at(mx, ofY, mz + (int) Math.rint(mx * xz + alongY * yz));
          peak = Math.max(peak, value);
          brighten(bins, value);
        }
      }
    }
    return peak;
  }

  private void brighten(int[] bins, double value) {
    for (int index = 0; index < brightest.length; index++) {
      Panel panel = layout.panels().get(index);
      double[] row = brightest[index][bins[panel.up().axis()]];
      int bin = bins[panel.across().axis()];
      row[bin] = Math.max(row[bin], value);
    }
  }

  private byte[] png(Range range) throws IOException {

    var bins = new int[grid.dimension()][SIDE];
    Arrays.setAll(bins, this::binsOfPixels);
    return Png.bytes(
        new Png.Header(layout.width(), SIDE, "structure factor"),
        VIEWER.colours(),
        (rowFromTop, levels) -> {
          for (int index = 0; index < brightest.length; index++) {
            Panel panel = layout.panels().get(index);
            double[] row = brightest[index][bins[panel.up().axis()][SIDE - 1 - rowFromTop]];
            for (int column = 0; column < SIDE; column++) {
              double logarithm = Math.log10(row[bins[panel.across().axis()][column]]);
              levels[panel.left() + column] = ColourMap.level((logarithm - range.low()) / DECADES);
            }
          }
        });
  }

  /**
   * The bin that each pixel shows: that of its nearest mode. Where modes lie further apart than
   * pixels, several pixels show one bin.
   */
  private int[] binsOfPixels(int axis) {
    return IntStream.range(0, SIDE)
        .mapToDouble(pixel -> reach * ((2 * pixel + 1.0) / SIDE - 1))
        .mapToInt(waveNumber -> pixelOfMode(axis, Math.round(waveNumber / modeSpacing(axis))))
        .toArray();
  }

  private int pixelOfMode(int axis, long mode) {
    return Math.clamp((long) (SIDE * (mode * modeSpacing(axis) / reach + 1) / 2), 0, SIDE - 1);
  }

  private int lastMode(int axis) {
    double stretch =
        IntStream.rangeClosed(0, axis)
            .mapToDouble(
                earlier ->
                    Math.abs(Shear.of(grid).waveVector(Vector.along(earlier)).get(axis))
                        * grid.spacing(axis)
                        / grid.spacing(earlier))
            .sum();
    return (int) Math.min(Math.rint(reach / modeSpacing(axis)), stretch * grid.points(axis) / 2);
  }

  private double modeSpacing(int axis) {
    return 2 * Math.PI / grid.length(axis);
  }
}
