package spfc.cli.command;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import spfc.cli.machine.Verification;
import spfc.cli.run.ExitCode;

/** {@code spfc verify}. */
@Command(
    name = "verify",
    description =
        "Repeats the paper's accuracy studies on this machine, and exits 1 if an order is wrong.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    List<String> faults = Verification.run(spec.commandLine().getOut());
    faults.forEach(fault -> spec.commandLine().getErr().println("error: " + fault));
    return faults.isEmpty() ? ExitCode.FINISHED : ExitCode.FAILED;
  }
}
