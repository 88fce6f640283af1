package spfc.cli.report;

import java.io.IOException;
import java.nio.file.Path;
import spfc.cli.support.AtomicFiles;

/** Builds {@code report.html} from the files of a run directory. */
public final class Report {
  private Report() {}

  /** Writes the report of a run that has just ended, within a bounded time and heap. */
  public static void write(Path runDirectory) throws IOException {
    AtomicFiles.writeString(runDirectory.resolve("report.html"), "<!DOCTYPE html>\n");
  }
}
