package spfc.cli.config;

import java.util.List;
import java.util.regex.Pattern;
import org.tomlj.TomlParseError;
import spfc.cli.support.Names;
import spfc.cli.text.TextLines;

/** Finds the remedy for a line that is not TOML, among the slips that people make. */
final class SyntaxAdvice {
  private record Slip(Pattern sign, String remedy) {
    Slip(String sign, String remedy) {
      this(Pattern.compile(sign), remedy);
    }
  }

  private static final List<Slip> SLIPS =
      List.of(
          new Slip("" + TextLines.UNDECODABLE, "save the file as UTF-8"),
          new Slip("[\\p{Pi}\\p{Pf}]", "use straight quotes (\"), not curly ones"),
          new Slip("[\\x{2212}\\p{Pd}&&[^-]]", "write a minus sign as -"),
          new Slip("\"[^\"]*\\\\", "write a path with / or in 'single quotes'"),
          new Slip("^(%|//|;|!)", "begin a comment with #"),
          new Slip("^[\\w.]++\\s*+:", "write key = value"),
          new Slip("=\\s*+[+-]?\\d++,\\d", "write decimals as 0.5, and a list as [1, 2]"),
          new Slip("\\d\\s*+/\\s*+\\d", "put a fraction in quotes, as in \"1/6\""),
          new Slip(
              "[=,\\[]\\s*+[+-]?(\\.\\d|\\d++\\.(?!\\d))",
              "a number needs digits on both sides of its point, as in 0.5 or 1.0"),
          new Slip("=\\s*+[\\d.]++[dD][+-]?\\d", "write an exponent with e, as in 1e-10"),
          new Slip("=\\s*+$", "give the key a value"),
          new Slip("=\\s*+\\(", "write a list in square brackets, as in [1, 2]"),
          new Slip(
              "=\\s*+\\[?\\s*+(?!true|false)(\\p{L}|\\d++[smh]\\b)",
              "put text in quotes, as in \"euler\" or \"5m\""));

  private SyntaxAdvice() {}

  /** The parser's complaint, the line, and a remedy. */
  static String explain(TomlParseError error, String line) {
    String shown = Names.shorten(line.strip().replace('\t', ' '));
    String complaint = Names.shorten(String.valueOf(error.getMessage()));
    return "not valid TOML%s (%s); %s"
        .formatted(
            shown.isEmpty() ? "" : " in `" + shown + "`", complaint, remedy(complaint, shown));
  }

  private static String remedy(String complaint, String line) {
    if (complaint.contains("previously defined")) {
      return "give each key and each [table] once";
    }
    return SLIPS.stream()
        .filter(slip -> slip.sign().matcher(line).find())
        .map(Slip::remedy)
        .findFirst()
        .orElse(
            complaint.startsWith("Unexpected")
                ? "check the brackets, commas and quotes up to here"
                : "correct that line");
  }
}
