package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import spfc.cli.directory.RunDirectory;
import spfc.cli.report.Report;
import spfc.cli.run.ExitCode;
import spfc.cli.sweep.Comparison;
import spfc.cli.sweep.Sweep;

/** {@code spfc report}. */
@Command(name = "report", description = "Rebuilds a run's report.html, also while the run goes on.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ReportCommand extends ParallelCommand {
  @Parameters(paramLabel = "DIR", description = "A run's or a sweep's directory.")
  private Path path;

  @Override
  int work() throws IOException {
    if (Sweep.isAt(path)) {
      var sweep = Sweep.open(path);
      Comparison.write(sweep);
      out().println(sweep.page());
      return ExitCode.FINISHED;
    }
    var directory = RunDirectory.open(path);
    Report.rebuild(directory).forEach(this::warn);
    out().println(directory.report());
    return ExitCode.FINISHED;
  }
}
