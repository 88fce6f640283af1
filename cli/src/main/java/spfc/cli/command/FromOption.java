package spfc.cli.command;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import spfc.cli.config.Overrides;

/** The option of every command that makes a start field. */
final class FromOption {
  @Option(
      names = "--from",
      paramLabel = "FILE|DIR",
      description = "Starts from this field, or this run's last, resampled to the grid.")
  private @Nullable String source;

  /** The overrides, and after them the one that this option stands for. */
  List<String> after(List<String> overrides) {
    return source == null
        ? overrides
        : Stream.concat(overrides.stream(), Stream.of(Overrides.from(source))).toList();
  }
}
