package spfc.cli.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads one configuration. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ConfigOptions {
  @Parameters(paramLabel = "CONFIG", description = "A configuration file, or a preset's name.")
  String source;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key, as in model.epsilon=0.25. May be repeated.")
  List<String> overrides = new ArrayList<>();
}
