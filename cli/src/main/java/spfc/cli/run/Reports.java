package spfc.cli.run;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import spfc.cli.directory.RunDirectory;
import spfc.cli.report.Report;
import spfc.cli.support.Failures;

/** Writes the report with which a process ends. */
final class Reports {
  private Reports() {}

  /**
   * Writes the report. A failure is only a warning, since the results are safe and {@code spfc
   * report} can try again.
   */
  static void write(RunDirectory directory, StopRequests stops, Messages messages) {
    try {
      stops.untilNextSignal(
          () -> {
            if (stops.signalled()) {
              Report.writeInHaste(directory.path());
            } else {
              Report.write(directory.path());
            }
            return directory;
          });
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      String cause =
          switch (failure) {
            case CancellationException _ -> stops.cause() + " came; `spfc report` writes it";
            case IOException io -> Failures.describe(io);
            case OutOfMemoryError memory -> Failures.describe(memory);
            default -> failure.toString();
          };
      messages.warn("cannot write %s: %s".formatted(directory.report(), cause));
    }
  }
}
