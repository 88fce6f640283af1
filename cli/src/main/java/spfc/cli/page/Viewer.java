package spfc.cli.page;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import spfc.cli.picture.ColourMap;
import spfc.cli.picture.FieldPicture.Range;
import spfc.cli.picture.PictureLayout;
import spfc.cli.support.Json;

/**
 * Pictures that {@code viewer.js} shows with axes and a colour bar, and with a slider and a play
 * button if there are several.
 *
 * @param axisNames the label of each axis that a layout may name
 * @param quantity the label of the colour bar; without one there is no bar
 * @param colours the colour map of the pictures
 */
public record Viewer(List<String> axisNames, String quantity, ColourMap colours) {
  /** A picture, with what is needed to label it and the points to mark on it. */
  public static final class Frame {
    private final double time;
    private final String image;
    private final Map<String, Object> data;
    private final long bytes;

    /** The picture {@code png}, whose colours span {@code range}. */
    public Frame(double time, byte[] png, PictureLayout layout, Range range) {
      this(time, png, layout, range, Map.of());
    }

    /**
     * A picture with marks: "dislocations", each given as x, y and the direction of its Burgers
     * vector, or "numbers" to write on it, each given as x, y and the number.
     */
    public Frame(
        double time,
        byte[] png,
        PictureLayout layout,
        Range range,
        Map<String, List<double[]>> marks) {
      this.time = time;
      String base64 = Base64.getEncoder().encodeToString(png);
      image = "<img alt=\"\" src=\"data:image/png;base64," + base64 + "\">\n";
      data = new TreeMap<>(marks);
      data.put("time", time);
      data.put("range", List.of(range.low(), range.high()));
      data.put("panels", layout.panels());
      bytes = (long) image.length() + Json.compact(data).length();
    }

    /** What it adds to the size of a page. */
    public long bytes() {
      return bytes;
    }

    /** The simulated time. */
    public double time() {
      return time;
    }
  }

  /** The figure, which opens on the last frame. */
  public Html html(String title, String note, List<Frame> frames) {
    var data = new TreeMap<String, Object>();
    data.put("axisNames", axisNames);
    data.put("quantity", quantity);
    data.put("colours", colours.cssColours());
    data.put("frames", frames.stream().map(frame -> frame.data).toList());
    Html images =
        Html.element("div.frames", frames.stream().map(frame -> Html.raw(frame.image)).toList());
    return Page.figure("viewer", title, note, Page.data(data), images);
  }
}
