package spfc.cli.picture;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spfc.cli.picture.PictureLayout.Panel;
import spfc.engine.format.FieldView;

/** A field as a PNG, on the diverging colour map, whose range the file's comment records. */
public final class FieldPicture {
  private static final String NUMBER = "(-?\\d+\\.\\d+(?:E-?\\d+)?)";
  private static final Pattern COMMENT = Pattern.compile("phi from " + NUMBER + " to " + NUMBER);

  /** Variation below this share of the mean is round-off, which is not to be shown as a pattern. */
  private static final double ROUND_OFF = 1e-12;

  private FieldPicture() {}

  /** The values at the two ends of the colour map. */
  public record Range(double low, double high) {
    /** Centred on the mean, and wide enough for every value. */
    public static Range around(DoubleSummaryStatistics values) {
      double mean = values.getAverage();
      double reach = Math.max(values.getMax() - mean, mean - values.getMin());
      if (reach <= Math.max(ROUND_OFF * Math.abs(mean), Double.MIN_NORMAL)) {
        reach = Math.max(1, Math.abs(mean));
      }
      return new Range(mean - reach, mean + reach);
    }
  }

  /** Writes the picture, and leaves the stream open. */
  public static void write(OutputStream out, FieldView field, PictureLayout layout)
      throws IOException {
    List<Slice> slices = slices(field, layout);
    Range range = Range.around(statistics(slices));
    String comment = "phi from " + range.low() + " to " + range.high();
    var header = new Png.Header(layout.width(), layout.height(), comment);
    Png.write(
        out,
        header,
        ColourMap.DIVERGING,
        (first, end) -> {
          List<Slice> band =
              slices.stream()
                  .map(slice -> slice.band(layout.height() - end, layout.height() - first))
                  .toList();
          return _ -> rows(band, layout, range);
        });
  }

  /** Makes a small picture in memory. */
  public static byte[] bytes(FieldView field, PictureLayout layout) throws IOException {
    var out = new ByteArrayOutputStream();
    write(out, field, layout);
    return out.toByteArray();
  }

  /** The values that a picture of the field would show. */
  public static DoubleSummaryStatistics statistics(FieldView field, PictureLayout layout) {
    return statistics(slices(field, layout));
  }

  private static DoubleSummaryStatistics statistics(List<Slice> slices) {
    var values = new DoubleSummaryStatistics();
    slices.forEach(slice -> values.combine(slice.statistics()));
    return values;
  }

  static List<Slice> slices(FieldView field, PictureLayout layout) {
    return layout.panels().stream().map(panel -> new Slice(field, panel)).toList();
  }

  /** A source of the picture's rows, which only one thread may use. */
  static Png.Rows rows(List<Slice> slices, PictureLayout layout, Range range) {
    List<Slice.Reader> readers = slices.stream().map(Slice::reader).toList();
    int height = layout.height();
    return (rowFromTop, levels) -> {
      int row = height - 1 - rowFromTop;
      for (int index = 0; index < slices.size(); index++) {
        Panel panel = layout.panels().get(index);
        if (row < panel.rows().pixels()) {
          paint(readers.get(index).row(row), range, levels, panel, panel.indent(row));
        }
      }
    };
  }

  /**
   * The range of a picture that {@link #write} made with this layout.
   *
   * @throws IOException if it is any other file
   */
  public static Range range(byte[] picture, PictureLayout layout) throws IOException {
    Png.Header header = Png.readHeader(new ByteArrayInputStream(picture));
    Matcher comment = COMMENT.matcher(header.comment());
    if (header.width() != layout.width()
        || header.height() != layout.height()
        || !comment.matches()) {
      throw new IOException("not a picture of a finite field on this run's grid");
    }
    return new Range(Double.parseDouble(comment.group(1)), Double.parseDouble(comment.group(2)));
  }

  /** Whether a file that begins with these bytes is a picture that {@link #write} made. */
  public static boolean wrote(byte[] start) throws IOException {
    return COMMENT.matcher(Png.readHeader(new ByteArrayInputStream(start)).comment()).matches();
  }

  /** Paints a row that begins {@code indent} pixels into its panel. */
  private static void paint(
      double[] values, Range range, byte[] levels, Panel panel, double indent) {
    double scale = 1 / (range.high() - range.low());
    int first = (int) Math.ceil(indent);
    double onward = first - indent;
    int count = Math.min(values.length, panel.across().pixels() - first);
    for (int column = Math.max(0, -first); column < count; column++) {
      double next = values[Math.min(column + 1, values.length - 1)];
      double value = values[column] + onward * (next - values[column]);
      levels[panel.left() + first + column] = ColourMap.level((value - range.low()) * scale);
    }
  }
}
