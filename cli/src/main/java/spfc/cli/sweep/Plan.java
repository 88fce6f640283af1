package spfc.cli.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.run.Runs;
import spfc.cli.support.InputException;

/**
 * The cases that a command asks for, each checked, before anything is written.
 *
 * @param sweep the sweep as it will be, which may hold further cases from earlier commands
 */
public record Plan(Sweep sweep, Map<Case, Configuration> configurations) {
  /**
   * Every combination of the variations.
   *
   * @param source a configuration file or a preset
   * @param overrides the {@code --set} arguments, which all cases share
   * @param variations the {@code --vary} arguments
   * @param out the sweep's directory; by default {@code runs/NAME-sweep}
   * @param machineCheck the check that the cases will meet later. If some cannot be loaded, the
   *     others meet it at once, so that one refusal names every invalid case
   * @throws InputException if any case is invalid, or at odds with what the directory holds
   */
  public static Plan of(
      String source,
      List<String> overrides,
      List<String> variations,
      List<String> together,
      Optional<Path> out,
      Consumer<Configuration> machineCheck)
      throws IOException {
    var combinations =
        Variation.combinations(variations.stream().map(Variation::parse).toList(), together);
    var loaded = loadAll(source, overrides, combinations, machineCheck);
    String name = loaded.values().iterator().next().name();
    Path path = out.orElseGet(() -> Path.of("runs", name + "-sweep"));
    Sweep sweep = begunAt(path, name, combinations.getFirst().keySet()).with(combinations);

    var configurations = new LinkedHashMap<Case, Configuration>();
    // A sweep keeps the default that it began with, so that its cases stay comparable.
    RunDirectory first = sweep.cases().getFirst().directory();
    if (first.holdsRun()) {
      Configuration begun = ConfigurationLoader.load(first.config());
      loaded.replaceAll((_, wanted) -> wanted.withAdaptiveSchemeOf(begun));
    }
    for (Case each : sweep.cases()) {
      Configuration wanted = loaded.get(each.values());
      if (wanted != null) {
        RepeatCheck.require(each, wanted);
        configurations.put(each, wanted);
      }
    }
    return new Plan(sweep, configurations);
  }

  /** The cases of an existing sweep, as their own directories describe them. */
  public static Plan of(Sweep sweep) {
    var configurations = new LinkedHashMap<Case, Configuration>();
    for (Case each : sweep.cases()) {
      if (!each.directory().holdsRun()) {
        throw new InputException(
            each.directory().path()
                + " is missing; repeat the command that made the sweep, which makes it anew");
      }
      configurations.put(each, ConfigurationLoader.load(each.directory().config()));
    }
    return new Plan(sweep, configurations);
  }

  /** The warnings of all the cases, each once. */
  List<String> warnings() {
    return configurations.values().stream()
        .flatMap(configuration -> configuration.warnings().stream())
        .distinct()
        .toList();
  }

  /** The cases that have steps left to take, failed ones too: the cause may be gone. */
  Plan unfinished() {
    var left = new LinkedHashMap<>(configurations);
    left.keySet().removeIf(each -> Result.of(each).isFinished());
    return new Plan(sweep, left);
  }

  /** Applies a check that depends on the machine, and names the cases that fail it. */
  void check(Consumer<Configuration> check) {
    var faults = new Faults();
    configurations.forEach(
        (each, configuration) -> faults.check(each.values(), () -> check.accept(configuration)));
    faults.requireNone(configurations.size());
  }

  /**
   * Writes the list of cases and then their run directories, so a repeat completes what a kill cut
   * short.
   */
  void layOut() throws IOException {
    sweep.save();
    for (var entry : configurations.entrySet()) {
      RunDirectory directory = entry.getKey().directory();
      if (!directory.holdsRun()) {
        Runs.create(entry.getValue(), directory);
      }
    }
  }

  private static Map<Map<String, String>, Configuration> loadAll(
      String source,
      List<String> overrides,
      List<Map<String, String>> combinations,
      Consumer<Configuration> machineCheck) {
    var loaded = new LinkedHashMap<Map<String, String>, Configuration>();
    var faults = new Faults();
    for (Map<String, String> values : combinations) {
      var all = new ArrayList<>(overrides);
      values.forEach((key, value) -> all.add(key + "=" + value));
      faults.check(
          values, () -> loaded.put(values, ConfigurationLoader.read(source, all).fitBox().run()));
    }
    if (!faults.isEmpty()) {
      loaded.forEach(
          (values, configuration) ->
              faults.check(values, () -> machineCheck.accept(configuration)));
    }
    faults.requireNone(combinations.size());
    return loaded;
  }

  private static Sweep begunAt(Path path, String name, Set<String> keys) throws IOException {
    if (!Sweep.isAt(path)) {
      requireVacant(path);
      return Sweep.empty(path, name, List.copyOf(keys));
    }
    Sweep sweep = Sweep.open(path);
    if (!Set.copyOf(sweep.keys()).equals(keys)) {
      throw new InputException(
          "%s holds a sweep over %s; vary those keys, or name another directory with --out"
              .formatted(path, String.join(", ", sweep.keys())));
    }
    return sweep;
  }

  private static void requireVacant(Path path) throws IOException {
    boolean vacant = !Files.exists(path);
    if (Files.isDirectory(path)) {
      try (var files = Files.list(path)) {
        vacant = files.allMatch(file -> String.valueOf(file.getFileName()).startsWith("."));
      }
    }
    if (!vacant) {
      throw new InputException(
          path + " holds something other than a sweep; name a new directory with --out");
    }
  }
}
