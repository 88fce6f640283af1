package spfc.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import spfc.cli.command.AnalyzeCommand;
import spfc.cli.command.BenchCommand;
import spfc.cli.command.BoundariesCommand;
import spfc.cli.command.ExportCommand;
import spfc.cli.command.InfoCommand;
import spfc.cli.command.InitCommand;
import spfc.cli.command.PropertiesCommand;
import spfc.cli.command.RelaxCommand;
import spfc.cli.command.ReportCommand;
import spfc.cli.command.ResumeCommand;
import spfc.cli.command.RunCommand;
import spfc.cli.command.StatusCommand;
import spfc.cli.command.SweepCommand;
import spfc.cli.command.VerifyCommand;
import spfc.cli.launch.ParentWatch;
import spfc.cli.mpi.Launch;
import spfc.cli.run.ExitCode;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.support.Version;
import spfc.engine.SimulationException;
import spfc.engine.rank.RankException;

/** The {@code spfc} command: picks the subcommand, and turns its faults into exit codes. */
@Command(
    name = "spfc",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionLine.class,
    description = "Simulates the square phase field crystal equation.")
public final class Main {
  /** The subcommands, in the order of the help. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          // One class a line.
          RunCommand.class,
          ResumeCommand.class,
          RelaxCommand.class,
          PropertiesCommand.class,
          BoundariesCommand.class,
          StatusCommand.class,
          InitCommand.class,
          InfoCommand.class,
          VerifyCommand.class,
          BenchCommand.class,
          ReportCommand.class,
          ExportCommand.class,
          AnalyzeCommand.class,
          SweepCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] arguments) {
    ParentWatch.watchParent();
    var out = new PrintWriter(System.out, true, System.out.charset());
    var err = new PrintWriter(System.err, true, System.err.charset());
    System.exit(execute(out, err, arguments));
  }

  /** Runs a command in this JVM, with results going to {@code out} and messages to {@code err}. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return commandLine(arguments)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler(
              (fault, _) -> defers(arguments) ? ExitCode.FINISHED : reportUsage(fault))
          .setExecutionExceptionHandler(
              (fault, _, _) ->
                  fault instanceof InputException && defers(arguments)
                      ? ExitCode.FINISHED
                      : report(fault, err))
          .execute(arguments);
    } catch (OutOfMemoryError fault) {
      err.println("error: " + Failures.describe(fault));
      return ExitCode.FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * The parser for the subcommand that the arguments name, or for all if they name none. Picocli
   * builds each by reflection, so building them all would slow every start.
   */
  public static CommandLine commandLine(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    var named =
        COMMANDS.stream()
            .filter(command -> command != CommandLine.HelpCommand.class)
            .filter(command -> command.getAnnotation(Command.class).name().equals(first))
            .toList();
    var commandLine = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
    return commandLine;
  }

  /**
   * Whether this is an MPI rank that should leave bad input for the first rank to report. If it
   * failed too, the launcher might end the first rank before that had printed the error.
   */
  private static boolean defers(String[] arguments) {
    return Launch.current().defersToFirst(List.of(arguments));
  }

  private static int reportUsage(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && !(fault instanceof UnmatchedArgumentException)) {
      command.usage(err);
    } else {
      err.println("error: " + fault.getMessage());
      UnmatchedArgumentException.printSuggestions(fault, err);
      err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    }
    return ExitCode.BAD_INPUT;
  }

  /**
   * Prints an expected fault and returns its exit code. Any other exception is a bug in spfc, and
   * is thrown on with its stack trace.
   */
  private static int report(Exception fault, PrintWriter err) throws Exception {
    String message =
        switch (fault) {
          case InputException _, SimulationException _, RankException _ -> fault.getMessage();
          case IOException io -> Failures.describe(io);
          case UncheckedIOException io -> Failures.describe(requireNonNull(io.getCause()));
          default -> throw fault;
        };
    err.println("error: " + message);
    return fault instanceof InputException ? ExitCode.BAD_INPUT : ExitCode.FAILED;
  }

  /** Answers {@code --version}. */
  static final class VersionLine implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"spfc " + Version.current()};
    }
  }
}
