package spfc.cli.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A piece of markup. Wherever one is made from other values, an {@code Html} stays markup, a list
 * is its items in order, and anything else is escaped: users' text cannot become markup by a slip.
 */
public final class Html {
  /** No markup. */
  public static final Html EMPTY = new Html(List.of());

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  /**
   * The markup in pieces, so that megabytes of pictures are not copied at each level of nesting.
   */
  private final List<String> pieces;

  private Html(List<String> pieces) {
    this.pieces = pieces;
  }

  /** The contents one after another. */
  public static Html of(Object... contents) {
    var pieces = new ArrayList<String>();
    append(List.of(contents), pieces);
    return new Html(pieces);
  }

  /** A template of the program's own, with each {@code {{name}}} in it replaced. */
  public static Html fill(String template, Map<String, ?> slots) {
    var pieces = new ArrayList<String>();
    Matcher slot = SLOT.matcher(template);
    int end = 0;
    while (slot.find()) {
      pieces.add(template.substring(end, slot.start()));
      append(requireNonNull(slots.get(slot.group(1)), slot.group()), pieces);
      end = slot.end();
    }
    pieces.add(template.substring(end));
    return new Html(pieces);
  }

  /** An element, named with its classes as in a selector: {@code p}, {@code p.note}. */
  public static Html element(String selector, Object... contents) {
    String[] parts = selector.split("\\.", 2);
    String classes = parts.length == 1 ? "" : " class=\"" + parts[1].replace('.', ' ') + "\"";
    return of(raw("<" + parts[0] + classes + ">"), of(contents), raw("</" + parts[0] + ">"));
  }

  /** A table with one row of headings. */
  public static Html table(List<?> headings, List<? extends List<?>> rows) {
    Html body = element("tbody", rows.stream().map(cells -> row("td", cells)).toList());
    return element("div.scroll", element("table", element("thead", row("th", headings)), body));
  }

  /** Names and their values, in the map's order, as a list of the given class. */
  public static Html definitions(String cssClass, Map<String, ?> values) {
    var items = new ArrayList<Html>();
    values.forEach(
        (name, value) -> items.add(element("div", element("dt", name), element("dd", value))));
    return element("dl." + cssClass, items);
  }

  static Html raw(String markup) {
    return new Html(List.of(markup));
  }

  void writeTo(OutputStream out) throws IOException {
    for (String piece : pieces) {
      out.write(piece.getBytes(UTF_8));
    }
  }

  @Override
  public String toString() {
    return String.join("", pieces);
  }

  private static Html row(String cell, List<?> cells) {
    return element("tr", cells.stream().map(content -> element(cell, content)).toList());
  }

  private static void append(Object content, List<String> pieces) {
    switch (content) {
      case Html html -> pieces.addAll(html.pieces);
      case List<?> items -> items.forEach(item -> append(item, pieces));
      default -> pieces.add(escape(content.toString()));
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
