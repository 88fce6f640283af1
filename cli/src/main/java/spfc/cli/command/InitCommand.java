package spfc.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;
import spfc.cli.config.Presets;

/** {@code spfc init}. */
@Command(
    name = "init",
    description = "Prints a commented configuration to edit: spfc init quick > my.toml")
public final class InitCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "PRESET",
      description = "The preset to begin from. Without one, the presets are listed.")
  private @Nullable String preset;

  @Override
  public Integer call() {
    if (preset != null) {
      out().print(Presets.text(preset));
    } else {
      Presets.NAMES.forEach(name -> out().printf("%-19s%s%n", name, Presets.summary(name)));
    }
    return ExitCode.OK;
  }
}
