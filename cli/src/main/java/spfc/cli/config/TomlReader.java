package spfc.cli.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.text.TextLines;

/** Parses TOML into values that know their places. */
final class TomlReader {
  /** Room for thousands of nuclei. The parser's tree takes some hundred bytes a character. */
  static final int MAX_CHARACTERS = 1 << 18;

  private static final int MAX_DEPTH = 16;

  static final String TOO_LONG =
      "over the limit of "
          + MAX_CHARACTERS
          + " characters; put a detailed start in initial.file, and use every in place of a long list of times";

  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.sourceless().withMaxNestingDepth(MAX_DEPTH);

  /**
   * Matches all that {@link #mend} changes. It matches strings first, so that their contents are
   * left alone.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s:\"\"\".*?(?:\"\"\"|\\z)|'''.*?(?:'''|\\z))|\"(?:[^\"\\\\\n]++|\\\\.)*+\"?|'[^'\n]*+'?"
              + "|#[^\n]*+|(?<![\\w.-])(?i:true|false|inf|nan)(?![\\w-])|[\\p{Zs}&&[^ ]]");

  private TomlReader() {}

  /** The document in a file. */
  static Table read(Path file) {
    var text = new StringBuilder();
    try (var lines = TextLines.open(file, MAX_CHARACTERS)) {
      for (String line; text.length() <= MAX_CHARACTERS && (line = lines.next()) != null; ) {
        text.append(line).append('\n');
      }
    } catch (IOException e) {
      throw new InputException("cannot read the configuration: " + Failures.describe(e), e);
    }
    Path directory = Objects.requireNonNull(file.toAbsolutePath().getParent());
    var place = new Place(file.toString(), 0, directory);
    if (text.length() > MAX_CHARACTERS) {
      throw place.error(TOO_LONG);
    }
    return document(text.toString(), place);
  }

  /** The document in {@code text}, whose lines end in line feeds. */
  static Table document(String text, Place place) {
    String mended = mend(text);
    TomlParseResult parsed = Toml.parse(mended, OPTIONS);
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().getFirst();
      int number = error.position().line();
      String line = mended.lines().skip(number - 1L).findFirst().orElse("");
      throw place.atLine(number).error(SyntaxAdvice.explain(error, line));
    }
    return convert("", place, parsed, true).table();
  }

  /** The one TOML value in {@code text}, or empty if it is anything else. */
  static Optional<Value> value(String key, String text, Place place) {
    TomlParseResult parsed = Toml.parse("value = " + mend(text), OPTIONS);
    return Optional.ofNullable(
            parsed.hasErrors() || parsed.size() != 1 ? null : parsed.get("value"))
        .map(content -> convert(key, place, content, false));
  }

  /**
   * Corrects what TOML forbids though its meaning is plain: odd characters in comments, True for
   * true, and the no-break spaces of text copied from a web page. Lines keep their numbers.
   */
  private static String mend(String text) {
    return TOKEN.matcher(text).replaceAll(TomlReader::mendToken);
  }

  private static String mendToken(MatchResult token) {
    String text = token.group();
    return switch (text.charAt(0)) {
      case '"', '\'' -> Matcher.quoteReplacement(text);
      case '#' -> "";
      default -> text.length() == 1 ? " " : text.toLowerCase(Locale.ROOT);
    };
  }

  private static Value convert(String key, Place place, Object parsed, boolean numbered) {
    Object content =
        switch (parsed) {
          case TomlTable table -> new Table(key, place, entries(key, place, table, numbered));
          case TomlArray array ->
              IntStream.range(0, array.size())
                  .mapToObj(
                      index -> {
                        Place at = numbered ? at(place, array.inputPositionOf(index)) : place;
                        return convert(key + "[" + index + "]", at, array.get(index), numbered);
                      })
                  .toList();
          default -> parsed;
        };
    return new Value(key, place, content);
  }

  private static Map<String, Value> entries(
      String key, Place place, TomlTable table, boolean numbered) {
    var entries = new LinkedHashMap<String, Value>();
    for (var entry : table.entrySet()) {
      String name = entry.getKey();
      Place at = numbered ? at(place, table.inputPositionOf(List.of(name))) : place;
      entries.put(name, convert(Table.join(key, name), at, entry.getValue(), numbered));
    }
    return entries;
  }

  private static Place at(Place parent, @Nullable TomlPosition position) {
    return position == null ? parent : parent.atLine(position.line());
  }
}
