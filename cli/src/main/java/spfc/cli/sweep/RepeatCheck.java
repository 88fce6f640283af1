package spfc.cli.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.Settings;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.engine.checkpoint.Difference;

/** Keeps a repeated sweep from passing off the runs of one configuration as another's. */
final class RepeatCheck {
  private RepeatCheck() {}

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
    boolean extended =
        end > wanted.problem().endTime() && differences(stored, wanted.extendedTo(end)).isEmpty();
    List<Difference> differences = extended ? List.of() : differences(stored, wanted);
    if (!differences.isEmpty()) {
      var first = differences.getFirst();
      throw refusal(
          each,
          "%s = %s, not %s"
              .formatted(
                  first.key(), Names.shorten(first.earlier()), Names.shorten(first.later())));
    }
  }

  /** A run directory has its own copy of the start field, under another name. */
  private static List<Difference> differences(Configuration stored, Configuration wanted) {
    return Settings.differences(stored, wanted).stream()
        .filter(difference -> !difference.isOnlyThePath())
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
