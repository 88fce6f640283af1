package spfc.cli.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.ConfigurationWriter;
import spfc.cli.config.Initial;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;

/** Keeps a repeated sweep from passing off the runs of one configuration as another's. */
final class Continuity {
  private Continuity() {}

  /** Refuses a case whose directory was made from something other than {@code wanted}. */
  static void require(Case each, Configuration wanted) throws IOException {
    if (!each.directory().holdsRun()) {
      return;
    }
    Configuration stored = ConfigurationLoader.load(each.directory().config());
    if (!isSameFile(stored.initial().file(), wanted.initial().file())) {
      throw refusal(each, "another start field");
    }
    // `spfc resume --until` may have taken the case further than the sweep asks.
    double end = stored.problem().endTime();
    List<String> has = settings(stored);
    if (end > wanted.problem().endTime() && has.equals(settings(wanted.extendedTo(end)))) {
      return;
    }
    List<String> wants = settings(wanted);
    for (int line = 0; line < Math.max(has.size(), wants.size()); line++) {
      String was = line < has.size() ? has.get(line) : "";
      String now = line < wants.size() ? wants.get(line) : "";
      if (!was.equals(now)) {
        throw refusal(each, Names.quote(was) + ", not " + Names.quote(now));
      }
    }
  }

  /** The lines of the configuration, less the start field's path, which a run directory changes. */
  private static List<String> settings(Configuration configuration) {
    var initial = new Initial(Optional.empty(), configuration.initial().parts());
    return ConfigurationWriter.toToml(configuration.with(initial))
        .lines()
        .map(String::strip)
        .toList();
  }

  private static boolean isSameFile(Optional<Path> one, Optional<Path> other) throws IOException {
    if (one.isEmpty() || other.isEmpty()) {
      return one.equals(other);
    }
    return Files.mismatch(one.get(), other.get()) < 0;
  }

  private static InputException refusal(Case each, String difference) {
    return new InputException(
        "%s was made with %s; name another directory with --out, or finish the sweep as it is with `spfc sweep %s`"
            .formatted(each.directory().path(), difference, each.sweep()));
  }
}
