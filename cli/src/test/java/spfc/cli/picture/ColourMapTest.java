package spfc.cli.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Judges the maps in CIELAB, which is not the space that they are made in. */
class ColourMapTest {
  private static final int STRIDE = 9;

  @Test
  void theDivergingMapDarkensEvenlyAndEquallyOnBothSides() {
    List<double[]> colours = cielab(ColourMap.DIVERGING);
    int middle = colours.size() / 2;
    var steps = new DoubleSummaryStatistics();
    for (int depth = STRIDE; depth <= middle; depth += STRIDE) {
      for (int side : new int[] {-1, 1}) {
        double inner = colours.get(middle + side * (depth - STRIDE))[0];
        steps.accept(inner - colours.get(middle + side * depth)[0]);
      }
      assertThat(colours.get(middle + depth)[0])
          .isCloseTo(colours.get(middle - depth)[0], within(3.0));
    }
    assertThat(steps.getMin()).isGreaterThan(0.85 * steps.getAverage());
    assertThat(steps.getMax()).isLessThan(1.15 * steps.getAverage());
    assertThat(Math.hypot(colours.get(middle)[1], colours.get(middle)[2])).isLessThan(1);
    assertThat(colours.getFirst()[2]).as("blue").isLessThan(-30);
    assertThat(colours.getLast()[1]).as("red").isGreaterThan(30);
  }

  @Test
  void theSequentialMapBrightensThroughout() {
    List<double[]> colours = cielab(ColourMap.SEQUENTIAL);
    assertThat(
            IntStream.range(0, colours.size() / STRIDE)
                .mapToObj(i -> colours.get(STRIDE * i)[0])
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void theCyclicMapClosesAndFavoursNoAngle() {
    List<double[]> colours = cielab(ColourMap.CYCLIC);
    assertThat(colours.getLast()).isEqualTo(colours.getFirst());
    var lightness = colours.stream().mapToDouble(colour -> colour[0]).summaryStatistics();
    assertThat(lightness.getMax() - lightness.getMin()).isLessThan(5);
  }

  @Test
  void levelsSpanTheOpaqueColoursAndSaturate() {
    assertThat(
            Arrays.stream(new double[] {-1e300, 0, 0.5, 1, 1e300})
                .mapToInt(position -> Byte.toUnsignedInt(ColourMap.level(position))))
        .containsExactly(1, 1, 128, 255, 255);
  }

  /** From sRGB with the D65 white point. */
  private static List<double[]> cielab(ColourMap map) {
    return map.cssColours().stream()
        .map(
            css -> {
              int rgb = Integer.decode(css);
              double r = linear(rgb >> 16);
              double g = linear(rgb >> 8 & 255);
              double b = linear(rgb & 255);
              double x = compress((0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.9505);
              double y = compress(0.2126 * r + 0.7152 * g + 0.0722 * b);
              double z = compress((0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.089);
              return new double[] {116 * y - 16, 500 * (x - y), 200 * (y - z)};
            })
        .toList();
  }

  private static double linear(int channel) {
    double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }

  private static double compress(double ratio) {
    return ratio > 216.0 / 24389 ? Math.cbrt(ratio) : (24389.0 / 27 * ratio + 16) / 116;
  }
}
