package spfc.cli.picture;

/**
 * A colour in Björn Ottosson's Oklab space, where distance follows perceived difference. Strict
 * arithmetic keeps palettes, and so picture files, the same on every machine.
 */
record Oklab(double lightness, double a, double b) {
  static Oklab polar(double lightness, double chroma, double hueDegrees) {
    double hue = Math.toRadians(hueDegrees);
    return new Oklab(lightness, chroma * StrictMath.cos(hue), chroma * StrictMath.sin(hue));
  }

  double distanceTo(Oklab other) {
    return StrictMath.hypot(
        lightness - other.lightness, StrictMath.hypot(a - other.a, b - other.b));
  }

  /** The sRGB colour as {@code 0xrrggbb}, by way of the long, medium and short cone responses. */
  int toRgb() {
    double l = cube(lightness + 0.3963377774 * a + 0.2158037573 * b);
    double m = cube(lightness - 0.1055613458 * a - 0.0638541728 * b);
    double s = cube(lightness - 0.0894841775 * a - 1.2914855480 * b);
    int red = encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s);
    int green = encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s);
    int blue = encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    return (red << 16) | (green << 8) | blue;
  }

  private static double cube(double value) {
    return value * value * value;
  }

  private static int encode(double linear) {
    double encoded =
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * StrictMath.pow(linear, 1 / 2.4) - 0.055;
    return Math.clamp(Math.round(255 * encoded), 0, 255);
  }
}
