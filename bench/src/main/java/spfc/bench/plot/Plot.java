package spfc.bench.plot;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Curves on a pair of axes, with a legend to their right. */
public final class Plot {
  /** How a curve is drawn. */
  public enum Style {
    SOLID,
    DASHED,
    DOTTED,
    /** Solid, with a dot at each point. */
    MARKED
  }

  @SuppressWarnings("ArrayRecordComponent") // private copies, never compared
  private record Curve(String name, Style style, double[] x, double[] y) {}

  /** Okabe and Ito's colours, which people with any colour vision can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final int WIDTH = 760;
  private static final int HEIGHT = 380;
  private static final int LEFT = 76;
  private static final int RIGHT = 540;
  private static final int TOP = 16;
  private static final int BOTTOM = 328;
  private static final int LEGEND_LINE = 22;

  private final PlotAxis horizontal;
  private final PlotAxis vertical;
  private final List<Curve> curves = new ArrayList<>();

  /** An empty plot. */
  public Plot(PlotAxis horizontal, PlotAxis vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Adds a curve in the next colour. The legend has room for a name of about 25 letters. */
  public Plot add(String name, Style style, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(name + " has not as many x as y");
    }
    curves.add(new Curve(name, style, x.clone(), y.clone()));
    return this;
  }

  /** Writes the SVG file. */
  public void write(Path file) throws IOException {
    Files.writeString(file, toSvg());
  }

  String toSvg() {
    var across = new Scale(horizontal, values(Curve::x), LEFT, RIGHT);
    var up = new Scale(vertical, values(Curve::y), BOTTOM, TOP);
    var svg = new ArrayList<String>();
    svg.add(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\""
                + " font-family=\"sans-serif\" font-size=\"13\">",
            WIDTH, HEIGHT));
    svg.add("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>");
    for (Scale.Tick tick : across.ticks()) {
      svg.add(path(format("M%.1f %dV%d", tick.pixel(), TOP, BOTTOM), "stroke=\"#e4e4e4\""));
      svg.add(text(tick.pixel(), BOTTOM + 20, "middle", tick.label()));
    }
    for (Scale.Tick tick : up.ticks()) {
      svg.add(path(format("M%d %.1fH%d", LEFT, tick.pixel(), RIGHT), "stroke=\"#e4e4e4\""));
      svg.add(text(LEFT - 7, tick.pixel() + 4, "end", tick.label()));
    }
    svg.add(path(format("M%d %dH%dV%dH%dZ", LEFT, TOP, RIGHT, BOTTOM, LEFT), "stroke=\"#555\""));
    svg.add(text((LEFT + RIGHT) / 2.0, HEIGHT - 10, "middle", escape(horizontal.label())));
    String upright = text(-(TOP + BOTTOM) / 2.0, 18, "middle", escape(vertical.label()));
    svg.add("<g transform=\"rotate(-90)\">" + upright + "</g>");
    for (int index = 0; index < curves.size(); index++) {
      svg.add(draw(index, across, up));
    }
    return String.join("\n", svg) + "\n</svg>\n";
  }

  /** A curve and its line of the legend. */
  private String draw(int index, Scale across, Scale up) {
    Curve curve = curves.get(index);
    List<String> points =
        IntStream.range(0, curve.x.length)
            .filter(at -> Double.isFinite(across.pixel(curve.x[at]) + up.pixel(curve.y[at])))
            .mapToObj(at -> format("%.1f %.1f", across.pixel(curve.x[at]), up.pixel(curve.y[at])))
            .toList();
    int legend = TOP + 12 + index * LEGEND_LINE;
    String pen = "stroke=\"" + COLOURS.get(index % COLOURS.size()) + "\" stroke-linecap=\"round\" ";
    String line = format("M%d %dh30", RIGHT + 12, legend);
    String drawing =
        path(
            points.isEmpty() ? line : line + "M" + String.join("L", points),
            pen
                + switch (curve.style) {
                  case SOLID, MARKED -> "stroke-width=\"2\"";
                  case DASHED -> "stroke-width=\"2\" stroke-dasharray=\"7 6\"";
                  case DOTTED -> "stroke-width=\"3.5\" stroke-dasharray=\"0 9\"";
                });
    if (curve.style == Style.MARKED) {
      String dots = points.stream().map(point -> "M" + point + "h0").collect(joining());
      drawing += path(format("M%d %dh0", RIGHT + 27, legend) + dots, pen + "stroke-width=\"7\"");
    }
    return drawing + text(RIGHT + 50, legend + 4, "start", escape(curve.name));
  }

  private DoubleStream values(Function<Curve, double[]> coordinate) {
    return curves.stream().map(coordinate).flatMapToDouble(Arrays::stream);
  }

  private static String path(String outline, String attributes) {
    return "<path d=\"" + outline + "\" fill=\"none\" " + attributes + "/>";
  }

  private static String text(double x, double y, String anchor, String content) {
    return format(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, content);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would add a dependency
  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
