package spfc.cli.statics;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import spfc.cli.config.ModelSummary;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.cli.page.Page;
import spfc.cli.page.Viewer;
import spfc.cli.picture.ColourMap;
import spfc.cli.picture.FieldPicture;
import spfc.cli.picture.PictureLayout;
import spfc.cli.picture.PictureScale;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
import spfc.engine.model.Equation;
import spfc.engine.statics.Bicrystal;
import spfc.engine.statics.Material;
import spfc.engine.statics.PerfectCrystal;
import spfc.engine.statics.Tilt;

/** The page of a study of boundaries: energy against misorientation, and a picture of each. */
final class BoundaryPage {
  /** The pictures share this many pixels, which bounds the page. */
  private static final double PIXELS = 16e6;

  private static final int LONGEST_SIDE = 1100;
  private static final Viewer VIEWER = new Viewer(List.of("x", "y"), "φ", ColourMap.DIVERGING);

  private final PerfectCrystal crystal;
  private final int side;
  private final List<double[]> energies = new ArrayList<>();
  private final List<Html> pictures = new ArrayList<>();

  BoundaryPage(PerfectCrystal crystal, int boundaries) {
    this.crystal = crystal;
    side = (int) Math.min(LONGEST_SIDE, Math.sqrt(2 * PIXELS / boundaries));
  }

  void add(Tilt tilt, Bicrystal bicrystal) throws IOException {
    energies.add(new double[] {tilt.degrees(), bicrystal.energy().orElse(Double.NaN)});
    Grid grid = bicrystal.field().grid();
    PictureLayout layout = PictureScale.of(List.of(grid)).fitting(side).layout(grid);
    var png = new ByteArrayOutputStream();
    FieldPicture.write(png, FieldView.of(bicrystal.field()), layout);
    pictures.add(
        VIEWER.html(
            Units.number(tilt.degrees(), 5) + "°",
            bicrystal
                .energy()
                .map(energy -> "Energy " + Units.number(energy, 4) + ".")
                .orElseGet(() -> "It has no energy: " + bicrystal.fault().orElseThrow() + "."),
            List.of(
                new Viewer.Frame(
                    0, png.toByteArray(), layout, FieldPicture.range(png.toByteArray(), layout)))));
  }

  void write(Path file) throws IOException {
    Material material = crystal.material();
    String title = "Tilt boundaries of the " + Names.of(material.lattice()) + " crystal";
    String subtitle =
        "%s; mean %s; lattice constant %s"
            .formatted(
                ModelSummary.line(new Equation(material.energy(), material.flow())),
                Units.number(
                    material.flow().isConserved() ? material.mean() : crystal.state().mass(), 6),
                Units.number(crystal.sides().getFirst(), 7));
    Chart chart =
        Chart.against("misorientation, degrees", "Boundary energy")
            .note(
                "The excess over the perfect crystal at the same chemical potential, for each length of boundary.")
            .curve("energy", energies, row -> row[0], row -> row[1])
            .fromZero();
    Page.write(
        file,
        title + " · spfc",
        Html.of(
            Html.element("header", Html.element("h1", title), Html.element("p", subtitle)),
            Html.element("section", chart.html()),
            Html.element(
                "section",
                Html.element("h2", "The boundaries"),
                Html.element(
                    "p.note",
                    "Each box is one period high, with a boundary at a quarter and at three quarters of its width."),
                pictures)));
  }
}
