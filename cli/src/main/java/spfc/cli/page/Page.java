package spfc.cli.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Json;
import spfc.cli.support.Resources;
import spfc.cli.support.Version;

/** One HTML file that holds its own styles and scripts. The browser draws all text and curves. */
public final class Page {
  private Page() {}

  /** Writes a page atomically. */
  public static void write(Path file, String title, Html body) throws IOException {
    var scripts =
        Stream.of("axes.js", "chart.js", "viewer.js", "save.js").map(Page::resource).map(Html::raw);
    Html page =
        Html.fill(
            resource("page.html"),
            Map.of(
                "title", title,
                "style", Html.raw(resource("page.css")),
                "body", body,
                "version", Version.current(),
                "script", scripts.toList()));
    AtomicFiles.write(file, page::writeTo);
  }

  /**
   * Embeds data for the scripts. Each {@code <} is escaped, so that no string can end the element.
   */
  static Html data(Object value) {
    String json = Json.compact(value).replace("<", "\\u003c");
    return Html.raw("<script type=\"application/json\">" + json + "</script>");
  }

  /** A titled figure, whose class tells the scripts what to draw in it. */
  static Html figure(String cssClass, String title, String note, Html... contents) {
    Html caption = Html.element("figcaption", Html.element("h3", title), Html.element("p", note));
    return Html.element("figure." + cssClass, caption, Html.of((Object[]) contents));
  }

  private static String resource(String name) {
    return Resources.text(Page.class, name);
  }
}
