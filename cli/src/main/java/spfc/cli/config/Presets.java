package spfc.cli.config;

import java.util.List;
import java.util.Optional;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Resources;

/** The configurations that ship with spfc: commented TOML files whose first line sums them up. */
public final class Presets {
  /** In the order that they are shown. */
  public static final List<String> NAMES =
      List.of(
          "quick",
          "one-site",
          "four-sites",
          "one-site-adaptive",
          "cube",
          "polycrystal",
          "bicrystal",
          "hexagonal",
          "two-mode",
          "fcc",
          "nucleation",
          "embedded",
          "tension",
          "directional");

  private Presets() {}

  /**
   * The TOML of a preset, named in any letter case.
   *
   * @throws InputException if there is none of that name
   */
  public static String text(String name) {
    String found =
        find(name)
            .orElseThrow(
                () -> new InputException("there is no preset " + Names.quote(name) + advice(name)));
    return Resources.text(Presets.class, "presets/" + found + ".toml");
  }

  /** What a preset is, in a sentence. */
  public static String summary(String name) {
    return text(name).lines().findFirst().orElseThrow().replaceFirst("^#\\s*", "");
  }

  static Optional<String> find(String name) {
    return NAMES.stream().filter(name::equalsIgnoreCase).findFirst();
  }

  /** The end of a message about a name that is no preset's. */
  static String advice(String name) {
    String nearest = Names.suggestion(name, NAMES);
    return nearest.isEmpty() ? "; the presets are " + String.join(", ", NAMES) : nearest;
  }
}
