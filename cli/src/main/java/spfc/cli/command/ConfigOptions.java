package spfc.cli.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.Draft;

/** The arguments of every command that reads one configuration. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ConfigOptions {
  @Parameters(paramLabel = "CONFIG", description = "A configuration file, or a preset's name.")
  private String source;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key, as in model.epsilon=0.25. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  Draft read() {
    return ConfigurationLoader.read(source, overrides);
  }

  Draft read(FromOption from) {
    return ConfigurationLoader.read(source, from.after(overrides));
  }
}
