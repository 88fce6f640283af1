package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spfc.cli.directory.RunDirectory;
import spfc.cli.report.Report;
import spfc.cli.run.ExitCode;

/** {@code spfc report}. */
@Command(name = "report", description = "Rebuilds a run's report.html, also while the run goes on.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The run directory.")
  private Path path;

  @Override
  public Integer call() throws IOException {
    var directory = RunDirectory.open(path);
    for (String fault : Report.rebuild(directory)) {
      spec.commandLine().getErr().println("warning: " + fault);
    }
    spec.commandLine().getOut().println(directory.report());
    return ExitCode.FINISHED;
  }
}
