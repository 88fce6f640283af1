package spfc.fft.generator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the single-precision twin {@code XF32} of each class X that depends on {@code Simd}, in
 * the same package. A twin is its original's text with floats for {@code @Real double}, with the
 * Vector API's types of half the size, and with the name of each twinned class replaced by its
 * twin's.
 *
 * <p>A class that names a twin itself chooses between the precisions, and has none.
 */
public final class Twins {
  private static final String SUFFIX = "F32";

  /** The packages whose classes may have twins. */
  private static final Pattern PACKAGES =
      Pattern.compile(
          "spfc/(fft/(simd|kernel|algorithm|pencil)|engine/(spectral|solver|stepper))/\\w+\\.java$");

  private static final Pattern WORD = Pattern.compile("\\b[A-Z]\\w*");

  /**
   * A string, which stays whole, or a word that is not a member of a class, as Leaf is in {@code
   * Recipe.Leaf}.
   */
  private static final Pattern NAME =
      Pattern.compile("\"[^\"\\n]*\"|(?<!\\b[A-Z]\\w{0,40}\\.)\\b[A-Z]\\w*");

  private static final Pattern COMMENT = Pattern.compile("//.*|/\\*(?s:.*?)\\*/");

  private static final Map<String, String> TYPES =
      Map.of(
          "DoubleVector",
          "FloatVector",
          "LongVector",
          "IntVector",
          "OfDouble",
          "OfFloat",
          "JAVA_DOUBLE_UNALIGNED",
          "JAVA_FLOAT_UNALIGNED");

  private static final Map<String, String> MARKED =
      Map.of("double", "float", "Double", "Float", "long", "int", "Long", "Integer");

  private record Source(Path root, Path file, String text, Set<String> words) {
    static Source read(Path root, Path file) {
      try {
        String text = Files.readString(file);
        String code = COMMENT.matcher(text).replaceAll("");
        return new Source(
            root,
            file,
            text,
            WORD.matcher(code).results().map(MatchResult::group).collect(Collectors.toSet()));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    String name() {
      return String.valueOf(file.getFileName()).replace(".java", "");
    }
  }

  private Twins() {}

  /**
   * Takes the root to write to, the package to write (such as {@code spfc/fft}), and the roots of
   * all sources up to that module.
   */
  public static void main(String[] arguments) throws IOException {
    Map<String, Source> sources = new HashMap<>();
    for (Path root : Stream.of(arguments).skip(2).map(Path::of).toList()) {
      try (var files = Files.walk(root)) {
        files
            .filter(file -> PACKAGES.matcher(file.toString().replace('\\', '/')).find())
            .map(file -> Source.read(root, file))
            .filter(
                source ->
                    source.words.stream()
                        .noneMatch(word -> word.endsWith(SUFFIX) && !word.equals(SUFFIX)))
            .forEach(source -> sources.put(source.name(), source));
      }
    }
    Set<String> twinned = new HashSet<>(Set.of("Simd"));
    for (boolean grown = true; grown; ) {
      grown =
          twinned.addAll(
              sources.values().stream()
                  .filter(source -> source.words.stream().anyMatch(twinned::contains))
                  .map(Source::name)
                  .toList());
    }
    Path output = Path.of(arguments[0]);
    Map<Path, String> twins = new HashMap<>();
    for (Source source : sources.values()) {
      Path name =
          source.root.relativize(source.file).resolveSibling(source.name() + SUFFIX + ".java");
      if (twinned.contains(source.name()) && name.startsWith(arguments[1])) {
        twins.put(output.resolve(name), twin(source, twinned));
      }
    }
    Generator.replace(output, twins);
  }

  /** Keeps the original's line numbers, for stack traces and compilers' messages. */
  private static String twin(Source source, Set<String> twinned) {
    String typed =
        WORD.matcher(source.text)
            .replaceAll(word -> TYPES.getOrDefault(word.group(), word.group()));
    String renamed =
        NAME.matcher(typed)
            .replaceAll(name -> twinned.contains(name.group()) ? "$0" + SUFFIX : "$0");
    return "/* Written by the build from %s.java. Do not edit. */ ".formatted(source.name())
        + Pattern.compile("@Real(\\s+)(\\w+)")
            .matcher(renamed)
            .replaceAll(marked -> "@Real$1" + MARKED.get(marked.group(2)));
  }
}
