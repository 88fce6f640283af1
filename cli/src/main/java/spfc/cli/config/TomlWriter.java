package spfc.cli.config;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import spfc.cli.support.Names;
import spfc.cli.support.Units;

/** Builds a TOML document line by line. Every number reads back to the bit. */
final class TomlWriter {
  private final StringBuilder text = new StringBuilder();

  /** The TOML for a number, flag, string or constant, or a list or map of them. */
  static String literal(Object value) {
    return switch (value) {
      case Double number when number == Double.POSITIVE_INFINITY -> "inf";
      case Double number -> Units.number(number).replaceFirst("^-?\\d+$", "$0.0");
      case String string -> '"' + Toml.tomlEscape(string).toString() + '"';
      case Enum<?> constant -> literal(Names.of(constant));
      case List<?> items ->
          items.stream().map(TomlWriter::literal).collect(Collectors.joining(", ", "[", "]"));
      case Map<?, ?> table ->
          table.entrySet().stream()
              .map(entry -> entry.getKey() + " = " + literal(entry.getValue()))
              .collect(Collectors.joining(", ", "{ ", " }"));
      default -> value.toString();
    };
  }

  /** Begins a table, or one more item of a list of tables. */
  TomlWriter table(String key) {
    return line(Keys.isList(key) ? "\n[[" + key + "]]" : "\n[" + key + "]");
  }

  TomlWriter set(String name, Object value) {
    return line(name + " = " + literal(value));
  }

  TomlWriter comment(String comment) {
    return line("# " + comment);
  }

  TomlWriter line(String line) {
    text.append(line).append('\n');
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
