package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spfc.cli.directory.RunDirectory;
import spfc.cli.report.Report;
import spfc.cli.run.ExitCode;
import spfc.cli.sweep.Comparison;
import spfc.cli.sweep.Sweep;

/** {@code spfc report}. */
@Command(name = "report", description = "Rebuilds a run's report.html, also while the run goes on.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A run's or a sweep's directory.")
  private Path path;

  @Mixin private ThreadsOption threads;

  @Override
  public Integer call() throws IOException {
    return threads.call(this::report);
  }

  private int report() throws IOException {
    if (Sweep.isAt(path)) {
      var sweep = Sweep.open(path);
      Comparison.write(sweep);
      spec.commandLine().getOut().println(sweep.page());
      return ExitCode.FINISHED;
    }
    var directory = RunDirectory.open(path);
    for (String fault : Report.rebuild(directory)) {
      spec.commandLine().getErr().println("warning: " + fault);
    }
    spec.commandLine().getOut().println(directory.report());
    return ExitCode.FINISHED;
  }
}
