package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.cli.directory.RunDirectory;
import spfc.cli.run.ExitCode;
import spfc.cli.run.LiveStatus;
import spfc.cli.run.StatusFormat;
import spfc.cli.support.Json;
import spfc.cli.sweep.Sweep;
import spfc.cli.sweep.SweepStatus;

/** {@code spfc status}. */
@Command(
    name = "status",
    description = "Shows how far a run or a sweep has come, and whether it is alive.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class StatusCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A run's or a sweep's directory.")
  private Path directory;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    if (Sweep.isAt(directory)) {
      var sweep = Sweep.open(directory);
      out().print(json ? Json.write(SweepStatus.json(sweep)) : SweepStatus.text(sweep));
    } else {
      var status = LiveStatus.of(RunDirectory.open(directory));
      out().print(json ? Json.write(status) : StatusFormat.text(status));
    }
    return ExitCode.FINISHED;
  }
}
