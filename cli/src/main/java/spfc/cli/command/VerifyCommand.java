package spfc.cli.command;

import java.io.IOException;
import picocli.CommandLine.Command;
import spfc.cli.machine.Verification;

/** {@code spfc verify}. */
@Command(
    name = "verify",
    description =
        "Repeats the paper's accuracy studies on this machine, and exits 1 if an order is wrong.")
public final class VerifyCommand extends Subcommand {
  @Override
  public Integer call() throws IOException {
    return exitWith(Verification.run(out()));
  }
}
