package spfc.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import spfc.cli.support.Json;

/** The data and pictures in a report, found by the titles of their figures. */
record ReportPage(String text) {
  static ReportPage of(Path run) throws IOException {
    return new ReportPage(Files.readString(run.resolve("report.html")));
  }

  List<Double> frameTimes(String title) throws IOException {
    return list(title, "frames").stream().map(frame -> (Double) frame.get("time")).toList();
  }

  /** The figure's {@code frames} or {@code curves}. */
  @SuppressWarnings("unchecked")
  List<Map<String, Object>> list(String title, String key) throws IOException {
    String json = between(title, "<script type=\"application/json\">", "</script>");
    return (List<Map<String, Object>>) Json.read(json).get(key);
  }

  /** The colour levels of the figure's first picture. */
  Raster picture(String title) throws IOException {
    byte[] png = Base64.getDecoder().decode(between(title, "base64,", "\""));
    return ImageIO.read(new ByteArrayInputStream(png)).getRaster();
  }

  private String between(String title, String open, String close) {
    int figure = text.indexOf("<h3>" + title + "</h3>");
    assertThat(figure).as("the place of the figure " + title).isNotNegative();
    int start = text.indexOf(open, figure) + open.length();
    return text.substring(start, text.indexOf(close, start));
  }
}
