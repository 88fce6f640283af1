package spfc.cli.picture;

import java.util.HexFormat;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A scale of 255 colours. Each is a curve in the Oklab colour space, sampled at equal distances, so
 * that equal steps in a value look equally large.
 */
public enum ColourMap {
  /** Blue through near white to red, with lightness symmetric about the middle. */
  DIVERGING(ColourMap::diverging),

  /** A circle of hues at one lightness, for angles. */
  CYCLIC(position -> Oklab.polar(0.74, 0.122, 25 + 360 * position)),

  /** Dark violet through red to pale yellow, for intensities. */
  SEQUENTIAL(ColourMap::sequential);

  /** The level of a pixel that shows nothing. */
  public static final byte TRANSPARENT = 0;

  /** Odd, so that the middle of a range has a colour of its own. */
  private static final int COLOURS = 255;

  private static final int CURVE_SEGMENTS = 1024;

  @SuppressWarnings("ImmutableEnumChecker") // private, and never written after construction
  private final int[] colours;

  ColourMap(DoubleFunction<Oklab> curve) {
    colours = sampleEvenly(curve);
  }

  /**
   * The level, an index into the palette, for a position from 0 to 1 along the scale. A position
   * beyond an end gets the level of that end.
   */
  public static byte level(double position) {
    return (byte) (1 + Math.min(Math.max((int) (position * (COLOURS - 1) + 0.5), 0), COLOURS - 1));
  }

  /** The colours from first to last, as {@code #rrggbb}. */
  public List<String> cssColours() {
    return IntStream.of(colours).mapToObj(rgb -> "#" + HexFormat.of().toHexDigits(rgb, 6)).toList();
  }

  /** Red, green and blue for every level. The transparent one is white where opacity is ignored. */
  byte[] palette() {
    var palette = new byte[3 * (1 + COLOURS)];
    for (int index = 0; index < palette.length; index++) {
      int rgb = index < 3 ? 0xffffff : colours[index / 3 - 1];
      palette[index] = (byte) (rgb >> (16 - 8 * (index % 3)));
    }
    return palette;
  }

  private static Oklab diverging(double position) {
    double depth = Math.abs(2 * position - 1);
    double lightness = 0.97 - 0.59 * depth;
    double chroma = 0.145 * StrictMath.sin(0.66 * Math.PI * depth);
    return Oklab.polar(lightness, chroma, position < 0.5 ? 235 + 27 * depth : 55 - 35 * depth);
  }

  private static Oklab sequential(double position) {
    double chroma = 0.03 + 0.15 * StrictMath.sin(0.88 * Math.PI * position);
    return Oklab.polar(0.14 + 0.83 * position, chroma, 280 + 185 * position);
  }

  private static int[] sampleEvenly(DoubleFunction<Oklab> curve) {
    var arc = new double[CURVE_SEGMENTS + 1];
    Oklab previous = curve.apply(0);
    for (int segment = 1; segment <= CURVE_SEGMENTS; segment++) {
      Oklab next = curve.apply((double) segment / CURVE_SEGMENTS);
      arc[segment] = arc[segment - 1] + previous.distanceTo(next);
      previous = next;
    }
    var colours = new int[COLOURS];
    int segment = 0;
    for (int index = 0; index < COLOURS; index++) {
      double target = arc[CURVE_SEGMENTS] * index / (COLOURS - 1);
      while (segment < CURVE_SEGMENTS - 1 && arc[segment + 1] < target) {
        segment++;
      }
      double within = (target - arc[segment]) / (arc[segment + 1] - arc[segment]);
      colours[index] = curve.apply((segment + within) / CURVE_SEGMENTS).toRgb();
    }
    return colours;
  }
}
