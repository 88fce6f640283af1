package spfc.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.support.Json;

/**
 * A sweep's directory, as its {@code sweep.json} lists it. A case keeps its place in the list, and
 * so its directory, however the sweep grows.
 *
 * @param name the name of the configuration that the cases vary
 * @param keys the varied keys
 */
public record Sweep(Path path, String name, List<String> keys, List<Case> cases) {
  private static final String MANIFEST = "sweep.json";
  private static final int FORMAT = 1;

  /** Whether {@code path} is a sweep's directory. */
  public static boolean isAt(Path path) {
    return Files.isRegularFile(path.resolve(MANIFEST));
  }

  /**
   * The sweep in {@code path}.
   *
   * @throws InputException if its list is damaged, or from a newer spfc
   */
  public static Sweep open(Path path) throws IOException {
    Path file = path.resolve(MANIFEST);
    String text = new String(Files.readAllBytes(file), UTF_8);
    Map<String, Object> json =
        Failures.attempt(() -> Json.read(text), _ -> {}).orElseThrow(() -> damaged(file));
    if (json.get("format") instanceof Number format && format.doubleValue() > FORMAT) {
      throw new InputException(file + " was written by a newer spfc; use that version");
    }
    if (!(json.get("name") instanceof String name
        && json.get("cases") instanceof List<?> entries
        && !entries.isEmpty())) {
      throw damaged(file);
    }
    var combinations = entries.stream().map(entry -> values(entry, file)).toList();
    var keys = combinations.getFirst().keySet();
    Sweep sweep = empty(path, name, List.copyOf(keys)).with(combinations);
    if (sweep.cases.size() != entries.size()
        || !combinations.stream().allMatch(values -> values.keySet().equals(keys))) {
      throw damaged(file);
    }
    return sweep;
  }

  static Sweep empty(Path path, String name, List<String> keys) {
    return new Sweep(path, name, keys, List.of());
  }

  /** This sweep with a new case for each combination that it lacks. */
  Sweep with(List<Map<String, String>> combinations) {
    var all = new LinkedHashSet<>(cases.stream().map(Case::values).toList());
    all.addAll(combinations);
    var numbered = new ArrayList<Case>();
    for (Map<String, String> values : all) {
      String directory = String.format(Locale.ROOT, "case-%04d", numbered.size() + 1);
      numbered.add(new Case(path, directory, values));
    }
    return new Sweep(path, name, keys, List.copyOf(numbered));
  }

  void save() throws IOException {
    var json = new LinkedHashMap<String, Object>();
    json.put("format", FORMAT);
    json.put("name", name);
    json.put("cases", cases.stream().map(Case::values).toList());
    AtomicFiles.writeString(path.resolve(MANIFEST), Json.write(json));
  }

  /** The table of parameters and results. */
  public Path table() {
    return path.resolve("sweep.csv");
  }

  /** The page that compares the cases. */
  public Path page() {
    return path.resolve("report.html");
  }

  private static Map<String, String> values(Object entry, Path file) {
    if (!(entry instanceof Map<?, ?> members)) {
      throw damaged(file);
    }
    var values = new LinkedHashMap<String, String>();
    members.forEach((key, value) -> values.put(String.valueOf(key), String.valueOf(value)));
    return values;
  }

  private static InputException damaged(Path file) {
    return new InputException(
        file + " is not as spfc wrote it; restore it, or use each case as the ordinary run it is");
  }
}
