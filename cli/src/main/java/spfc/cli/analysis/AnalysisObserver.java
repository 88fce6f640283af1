package spfc.cli.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import spfc.cli.support.Units;
import spfc.engine.Observer;
import spfc.engine.Simulation;
import spfc.engine.Timetable;
import spfc.engine.analysis.Analysis;
import spfc.engine.field.Field;

/**
 * Analyses a run on a schedule. What it writes depends only on the timetable and the fields, so a
 * resumed run ends with the bytes of an uninterrupted one.
 */
public final class AnalysisObserver implements Observer {
  private final Path runDirectory;
  private final boolean details;
  private final Field scratch;
  private AnalysisSeries series;

  private AnalysisObserver(Path runDirectory, boolean details, Field scratch, double firstTime)
      throws IOException {
    this.runDirectory = runDirectory;
    this.details = details;
    this.scratch = scratch;
    series = continuingAt(firstTime);
  }

  /**
   * Makes a new or restored simulation analyse its field. Each analysis overwrites {@code scratch}.
   *
   * @param details whether each time also gets a directory of {@link AnalysisFiles}
   */
  public static void attach(
      Simulation simulation, Path runDirectory, Timetable times, boolean details, Field scratch)
      throws IOException {
    if (Double.isFinite(times.nextAfter(-1))) {
      double next = times.nextAfter(simulation.time());
      simulation.observe(times, new AnalysisObserver(runDirectory, details, scratch, next));
    }
  }

  @Override
  public void observe(Simulation simulation, double time) throws IOException {
    if (time == 0) {
      // A run that was lost before its first checkpoint is shown time 0 again.
      series = continuingAt(0);
    }
    simulation.copyField(time, scratch);
    try (Analysis analysis = Analysis.of(scratch, simulation.threads())) {
      if (details) {
        String name = String.format(Locale.ROOT, "%06d_t%s", series.rows(), Units.number(time));
        AnalysisFiles.writeTables(runDirectory.resolve("analysis", name), analysis);
      }
      series.append(Measurement.of(time, analysis));
    } catch (IllegalArgumentException e) {
      throw new IOException("cannot analyse t = " + Units.number(time) + ": " + e.getMessage(), e);
    }
  }

  private AnalysisSeries continuingAt(double time) throws IOException {
    return AnalysisSeries.continuingAt(time, runDirectory, scratch.grid().dimension());
  }
}
