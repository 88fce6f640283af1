package spfc.cli.command;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spfc.cli.config.Presets;

/** {@code spfc init}. */
@Command(
    name = "init",
    description = "Prints a commented configuration to edit: spfc init quick > my.toml")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class InitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "PRESET",
      description = "The preset to begin from. Without one, the presets are listed.")
  private @Nullable String preset;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (preset != null) {
      out.print(Presets.text(preset));
    } else {
      Presets.NAMES.forEach(name -> out.printf("%-19s%s%n", name, Presets.summary(name)));
    }
    return ExitCode.OK;
  }
}
