package spfc.cli.support;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * JSON from and to records, maps, collections, strings, numbers and booleans. A record's components
 * are members in snake case, left out where they are empty {@link Optional}s. Doubles keep every
 * bit; those that are not finite, which JSON cannot hold, become null.
 *
 * <p>Jackson's databind could bind the records, but it loads some 750 more classes, which every
 * command that touches a run would wait for.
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

  /** The record in {@code text}, or empty if a member is missing or of the wrong kind. */
  public static <R extends Record> Optional<R> read(String text, Class<R> type) {
    try {
      return Optional.of(type.cast(bind(read(text), type)));
    } catch (IOException | ReflectiveOperationException | IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  /** The record in a file, or empty if the file is missing, unreadable or not such a record. */
  public static <R extends Record> Optional<R> read(Path file, Class<R> type) {
    try {
      return read(Files.readString(file), type);
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  private static Object bind(@Nullable Object value, Type type)
      throws ReflectiveOperationException {
    if (type instanceof ParameterizedType generic) {
      Type item = generic.getActualTypeArguments()[0];
      if (generic.getRawType() == Optional.class) {
        return value == null ? Optional.empty() : Optional.of(bind(value, item));
      }
      var items = new ArrayList<Object>();
      for (Object each : value instanceof List<?> list ? list : List.of(refuse(List.class))) {
        items.add(bind(each, item));
      }
      return items;
    }
    Class<?> kind = (Class<?>) type;
    boolean isDouble = kind == double.class || kind == Double.class;
    return switch (value) {
      case null -> isDouble ? Double.NaN : refuse(kind);
      case Boolean flag when kind == boolean.class || kind == Boolean.class -> flag;
      case Number number when isDouble -> number.doubleValue();
      case Number number when kind == long.class -> number.longValue();
      case Number number when kind == int.class -> number.intValue();
      case String text when kind == String.class -> text;
      case String text when kind.isEnum() ->
          Stream.of(kind.getEnumConstants())
              .filter(constant -> Names.of((Enum<?>) constant).equals(text))
              .findAny()
              .orElseThrow(IllegalArgumentException::new);
      case Map<?, ?> members when kind.isRecord() -> {
        var arguments = new ArrayList<Object>();
        for (RecordComponent component : kind.getRecordComponents()) {
          arguments.add(bind(members.get(name(component)), component.getGenericType()));
        }
        yield kind.getConstructors()[0].newInstance(arguments.toArray());
      }
      default -> refuse(kind);
    };
  }

  private static Object refuse(Class<?> kind) {
    throw new IllegalArgumentException("expected " + kind);
  }

  private static Map<String, Object> members(Record record) {
    var members = new LinkedHashMap<String, Object>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        Object value = component.getAccessor().invoke(record);
        (value instanceof Optional<?> optional ? optional : Optional.of(value))
            .ifPresent(present -> members.put(name(component), present));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(record.getClass() + " must be public", e);
      }
    }
    return members;
  }

  private static String name(RecordComponent component) {
    return component.getName().replaceAll("\\p{Upper}", "_$0").toLowerCase(Locale.ROOT);
  }

  private static String write(JSON style, Object value) {
    try {
      return style.asString(plain(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Object plain(@Nullable Object value) {
    return switch (value) {
      case Double number when !Double.isFinite(number) -> null;
      case Enum<?> constant -> Names.of(constant);
      case Record record -> plain(members(record));
      case double[] numbers -> plain(Arrays.stream(numbers).boxed().toList());
      case Collection<?> items -> items.stream().map(Json::plain).toList();
      case Map<?, ?> members -> {
        var copy = new LinkedHashMap<String, @Nullable Object>();
        members.forEach((name, member) -> copy.put(String.valueOf(name), plain(member)));
        yield copy;
      }
      case null, default -> value;
    };
  }
}
