package spfc.cli.support;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON from and to maps, collections, strings, numbers and booleans. Doubles keep every bit; those
 * that are not finite, which JSON cannot hold, become null.
 */
public final class Json {
  private static final JSON COMPACT = JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES);
  private static final JSON PRETTY = COMPACT.with(JSON.Feature.PRETTY_PRINT_OUTPUT);

  private Json() {}

  /** Indented text that ends in a line break. */
  public static String write(Object value) {
    return write(PRETTY, value).replace("\r\n", "\n") + "\n";
  }

  /** Text on one line. */
  public static String compact(Object value) {
    return write(COMPACT, value);
  }

  /**
   * The object in {@code text}. Read its numbers as {@link Number}: their class varies with size.
   *
   * @throws IOException if the text is not a JSON object
   */
  public static Map<String, Object> read(String text) throws IOException {
    Map<String, Object> object = COMPACT.mapFrom(text.replaceFirst("^\\uFEFF", ""));
    if (object == null) {
      throw new IOException("expected a JSON object, not null");
    }
    return object;
  }

  private static String write(JSON style, Object value) {
    try {
      return style.asString(finite(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Object finite(@Nullable Object value) {
    return switch (value) {
      case Double number when !Double.isFinite(number) -> null;
      case double[] numbers -> finite(Arrays.stream(numbers).boxed().toList());
      case Collection<?> items -> items.stream().map(Json::finite).toList();
      case Map<?, ?> members -> {
        var copy = new LinkedHashMap<String, @Nullable Object>();
        members.forEach((name, member) -> copy.put(String.valueOf(name), finite(member)));
        yield copy;
      }
      case null, default -> value;
    };
  }
}
