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
   * The model of the subcommand that the arguments name, or else of them all. Picocli builds it by
   * reflection, which every start would pay for each subcommand.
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

  /** A launcher ends all ranks once one has failed, perhaps before the first has said why. */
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

  /** Any other exception is a bug in spfc, and keeps its stack trace. */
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
