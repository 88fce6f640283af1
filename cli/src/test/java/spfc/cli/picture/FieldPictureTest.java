package spfc.cli.picture;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.format.Fields;
import spfc.cli.format.Fields.Formula;
import spfc.cli.picture.FieldPicture.Range;
import spfc.cli.picture.PictureLayout.Panel;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

/** Decodes pictures with the JDK's reader, and compares every pixel with the formula. */
class FieldPictureTest {
  private static final Formula WAVES =
      (x, y, z) ->
          5 + sin(2 * PI * x / 3 + 1) + 2 * sin(2 * PI * y / 7 + 2) + sin(2 * PI * z / 13.5 + 3);

  @Test
  void xRunsRightAndYUpOnAScaleCentredOnTheMean() throws IOException {
    Grid grid = Fields.SHEET;
    var picture = Picture.of(grid, WAVES, PictureLayout.whole(grid));

    assertThat(picture.image.getWidth() / (double) picture.image.getHeight())
        .isCloseTo(3.0 / 7, within(0.002));
    assertThat((picture.range.low() + picture.range.high()) / 2)
        .isCloseTo(5 + sin(3), within(1e-12));
    picture.assertPanel(0, (x, y) -> WAVES.at(x, y, 0));
  }

  @Test
  void aBoxShowsItsThreeMiddlePlanesAtOneScale() throws IOException {
    Grid grid = Fields.BRICK;
    var picture = Picture.of(grid, WAVES, PictureLayout.whole(grid));

    picture.assertPanel(0, (x, y) -> WAVES.at(x, y, 6.75));
    picture.assertPanel(1, (x, z) -> WAVES.at(x, 3.5, z));
    picture.assertPanel(2, (y, z) -> WAVES.at(1.5, y, z));
    assertThat(picture.layout.panels().stream().map(panel -> panel.across().pixels()))
        .containsExactly(108, 108, 252);
    assertThat(picture.image.getHeight()).isEqualTo(486);
    assertThat(picture.image.getRGB(0, 0) >>> 24).as("opacity above the xy plane").isZero();
  }

  @Test
  void aBoxTooLargeToResolveShowsItsMiddle() throws IOException {
    Grid grid = Grid.of(new int[] {1000, 200}, new double[] {100 * PI, 20 * PI});
    Formula lattice = (x, y, _) -> cos(x) + sin(y);
    var picture = Picture.of(grid, lattice, PictureLayout.within(grid, 100));

    Panel panel = picture.layout.panels().getFirst();
    assertThat(panel.across().pixels()).isEqualTo(100);
    assertThat(panel.across().from()).isCloseTo(50 * PI - 50, within(1e-9));
    assertThat(panel.across().to()).isCloseTo(50 * PI + 50, within(1e-9));
    assertThat(panel.up().to()).isEqualTo(20 * PI);
    picture.assertPanel(0, (x, y) -> lattice.at(x, y, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "243, 243, 100, 100, 486, 486",
    "2187, 729, 900, 300, 2187, 729",
    "64, 64, 200, 100, 512, 256",
    "1, 1, 1, 1, 480, 480",
    "1, 50, 1e-9, 1e9, 1, 16384",
    "524288, 3, 524288, 3, 16384, 1"
  })
  void pixelsAreSquareWithinBounds(int nx, int ny, double lx, double ly, int width, int height) {
    var layout = PictureLayout.whole(Grid.of(new int[] {nx, ny}, new double[] {lx, ly}));
    assertThat(new int[] {layout.width(), layout.height()}).containsExactly(width, height);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.3, 1e20})
  void aFieldConstantToRoundOffIsNeutral(double value) throws IOException {
    Formula constant = (x, _, _) -> value * (1 + 4e-16 * cos(9 * x));
    var picture = Picture.of(Fields.SHEET, constant, PictureLayout.within(Fields.SHEET, 21));
    assertThat(picture.image.getRaster().getSamples(0, 0, 9, 21, 0, (int[]) null))
        .containsOnly(128);
  }

  @Test
  void aForeignPictureHasNoRange() throws IOException {
    var out = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(9, 21, BufferedImage.TYPE_INT_RGB), "png", out);
    assertThatThrownBy(
            () -> FieldPicture.range(out.toByteArray(), PictureLayout.within(Fields.SHEET, 21)))
        .isInstanceOf(IOException.class);
  }

  private record Picture(BufferedImage image, Range range, PictureLayout layout) {
    static Picture of(Grid grid, Formula formula, PictureLayout layout) throws IOException {
      var out = new ByteArrayOutputStream();
      try (var field = Fields.of(grid, formula)) {
        FieldPicture.write(out, FieldView.of(field), layout);
      }
      byte[] png = out.toByteArray();
      return new Picture(
          ImageIO.read(new ByteArrayInputStream(png)), FieldPicture.range(png, layout), layout);
    }

    void assertPanel(int index, DoubleBinaryOperator expected) {
      Panel panel = layout.panels().get(index);
      double step = (range.high() - range.low()) / 254;
      double worst = 0;
      for (int row = 0; row < panel.up().pixels(); row++) {
        for (int column = 0; column < panel.across().pixels(); column++) {
          int level =
              image.getRaster().getSample(panel.left() + column, image.getHeight() - 1 - row, 0);
          double value = expected.applyAsDouble(at(panel.across(), column), at(panel.up(), row));
          double shown = Math.clamp(value, range.low(), range.high());
          worst = Math.max(worst, Math.abs(range.low() + (level - 1) * step - shown));
        }
      }
      assertThat(worst).as("the largest error").isLessThan(step);
    }

    private static double at(PictureLayout.Span span, int pixel) {
      return span.from() + (span.to() - span.from()) * pixel / span.pixels();
    }
  }
}
