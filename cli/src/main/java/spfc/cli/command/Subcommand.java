package spfc.cli.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import spfc.cli.run.ExitCode;

/** A command of {@code spfc}, whose {@link #call} returns an exit code. */
@SuppressWarnings("NullAway.Init") // Picocli sets the field.
abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  /** Standard output, for results. */
  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Standard error, for messages. */
  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  final void warn(String text) {
    err().println("warning: " + text);
  }

  /** Prints each fault as an error, and returns the exit code of a command that found them. */
  final int exitWith(List<String> faults) {
    faults.forEach(fault -> err().println("error: " + fault));
    return faults.isEmpty() ? ExitCode.FINISHED : ExitCode.FAILED;
  }
}
