package spfc.bench.validation;

/** A Markdown page with generated parts, each between {@code <!-- name -->} and an end mark. */
final class ValidationPage {
  /** The directory of the figures, beside the page. */
  static final String FIGURES = "validation";

  private static final String END = "<!-- end -->";

  private final StringBuilder text;

  ValidationPage(String text) {
    this.text = new StringBuilder(text);
  }

  static String figure(String description, String file) {
    return "![" + description + "](" + FIGURES + "/" + file + ")";
  }

  void fill(String name, String content) {
    String mark = "<!-- " + name + " -->";
    int start = text.indexOf(mark);
    int end = text.indexOf(END, start);
    if (start < 0 || end < 0) {
      throw new IllegalArgumentException("the page has no " + mark + " followed by " + END);
    }
    text.replace(start + mark.length(), end, "\n" + content.strip() + "\n\n");
  }

  String text() {
    return text.toString();
  }
}
