package spfc.cli.report;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spfc.cli.format.FieldFormat.NPY;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.engine.field.Grid;

/** Reports of fields and series whose figures are known. */
class ReportFiguresTest {
  /** A box in which the modes (12, 5) and (−5, 12) have k = 1. */
  private static final Grid BOX = Grid.square(135, 13 * 2 * PI);

  @TempDir Path directory;

  @Test
  void theOrientationMapColoursEachGrainWhereItLies() throws IOException {
    double side = BOX.length(1);
    ReportPage page =
        MadeUpRun.in(directory, BOX)
            .save(1, NPY, (x, y, _) -> y < side / 2 ? tilted(x, y) : tilted(y, x))
            .report();

    Raster map = page.picture("Orientation at t = 1");
    double angle = Math.toDegrees(Math.atan2(5, 12));
    assertThat(degrees(map, 3 * map.getHeight() / 4)).isCloseTo(angle, within(0.5));
    assertThat(degrees(map, map.getHeight() / 4)).isCloseTo(90 - angle, within(0.5));
    var marks =
        (List<?>) page.list("Orientation at t = 1", "frames").getFirst().get("dislocations");
    assertThat(marks.stream().map(mark -> (Double) ((List<?>) mark).get(1)))
        .as("the heights of the marks, within a lattice spacing of a boundary")
        .isNotEmpty()
        .allMatch(y -> Math.abs(Math.IEEEremainder(y, side / 2)) < 2 * PI);
  }

  @Test
  void grainSizeComesFromTheSnapshotsOfARunWithoutAnalysis() throws IOException {
    ReportPage page =
        MadeUpRun.in(directory, BOX)
            .save(1, NPY, (_, _, _) -> 0)
            .save(2, NPY, (x, y, _) -> tilted(x, y))
            .report();

    var sizes = (List<?>) page.list("Grain size", "curves").getFirst().get("y");
    assertThat(sizes.getFirst()).as("a melt has no grain size").isNull();
    assertThat((Double) sizes.getLast()).isCloseTo(BOX.length(0), within(1e-6));
  }

  @Test
  void countsAreLeftOutWhileTheCrystalIsDisordered() throws IOException {
    var run = MadeUpRun.in(directory, BOX);
    Files.writeString(
        directory.resolve("analysis.csv"),
        """
        time,atoms,wave_number,grains,mean_grain_area,boundary_length,dislocations,psi4,psi6
        5,400,1,1,3600,0,38,0.3,0.5
        500,300,0.84,7,2500,400,29,0.8,0.3
        """);
    ReportPage page = run.report();

    assertThat(values(page, "Grain size")).isEqualTo(Arrays.asList(null, 50.0));
    assertThat(values(page, "Grains and dislocations")).isEqualTo(Arrays.asList(null, 7.0));
    assertThat(page.text()).contains("too disordered");
  }

  @Test
  void theDiffractionPatternHasItsPeaksAtTheWaveVectors() throws IOException {
    ReportPage page = MadeUpRun.in(directory, BOX).save(1, NPY, (x, y, _) -> tilted(x, y)).report();

    Raster pattern = page.picture("Diffraction pattern at t = 1");
    assertThat(level(pattern, 0, 12.0 / 13, 5.0 / 13)).isEqualTo(255);
    assertThat(level(pattern, 0, 5.0 / 13, -12.0 / 13)).isEqualTo(255);
    assertThat(level(pattern, 0, 5.0 / 13, 12.0 / 13)).isEqualTo(1);
  }

  @Test
  void aPeakOffEveryPlaneOfTheAxesShowsInAllThreeViews() throws IOException {
    Grid box = Grid.of(new int[] {35, 25, 45}, new double[] {14 * PI, 14 * PI, 14 * PI});
    ReportPage page =
        MadeUpRun.in(directory, box)
            .save(1, NPY, (x, y, z) -> cos((2 * x + 3 * y - 6 * z) / 7))
            .report();

    Raster pattern = page.picture("Diffraction pattern at t = 1");
    assertThat(level(pattern, 0, 2.0 / 7, 3.0 / 7)).isEqualTo(255);
    assertThat(level(pattern, 1, 2.0 / 7, -6.0 / 7)).isEqualTo(255);
    assertThat(level(pattern, 2, 3.0 / 7, -6.0 / 7)).isEqualTo(255);
    assertThat(level(pattern, 2, 3.0 / 7, 6.0 / 7)).isEqualTo(1);
  }

  @Test
  void theChartsFollowTheSeries() throws IOException {
    var run = MadeUpRun.in(directory, BOX);
    Files.writeString(
        directory.resolve("series.csv"),
        """
        step,time,dt,energy,modified_energy,mass,evaluations
        0,0,0,9000,9000,1,0
        10,1,0.1,0,0,1.25,50
        14,2,0.25,-10,-9,0.5,56
        """);
    ReportPage page = run.report();

    assertThat(values(page, "Energy")).isEqualTo(List.of(9000.0, 0.0, -10.0));

    assertThat(values(page, "Step size")).isEqualTo(List.of(0.1, 0.25));
    assertThat(values(page, "Solver work")).isEqualTo(List.of(5.0, 1.5));
    assertThat(page.text()).contains("9000, off the scale", "No field has been saved");
  }

  private static double tilted(double x, double y) {
    return cos((12 * x + 5 * y) / 13) + cos((12 * y - 5 * x) / 13);
  }

  private static Object values(ReportPage page, String title) throws IOException {
    return page.list(title, "curves").getFirst().get("y");
  }

  private static double degrees(Raster map, int rowFromTop) {
    return 90.0 * (map.getSample(map.getWidth() / 2, rowFromTop, 0) - 1) / 254;
  }

  /** The pixel at a wave vector, in panels that span ±2.5 and lie 8 pixels apart. */
  private static int level(Raster pattern, int panel, double across, double up) {
    int side = pattern.getHeight();
    int column = panel * (side + 8) + (int) (side * (2.5 + across) / 5);
    return pattern.getSample(column, (int) (side * (2.5 - up) / 5), 0);
  }
}
