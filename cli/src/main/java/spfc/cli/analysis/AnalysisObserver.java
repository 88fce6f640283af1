package spfc.cli.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spfc.cli.directory.RunDirectory;
import spfc.cli.support.DiskQueue;
import spfc.cli.support.OutputName;
import spfc.cli.support.Units;
import spfc.engine.Observer;
import spfc.engine.Simulation;
import spfc.engine.analysis.Analysis;
import spfc.engine.field.Field;
import spfc.engine.format.FieldView;
import spfc.fft.team.Team;

/**
 * Analyses the field at each scheduled time that the series does not have yet. What it writes
 * depends only on the times and the fields, so a resumed run ends with the bytes of an
 * uninterrupted one.
 */
public final class AnalysisObserver implements Observer {
  private static final long CLUTTERED_HEAP_BYTES = 96 << 20;

  private final RunDirectory directory;
  private final AnalysisSeries series;
  private final boolean details;
  private final double grainAngle;

  private final DiskQueue disk;

  /**
   * Saves the series as it stands, and goes on from there.
   *
   * @param details whether each time also gets a directory of {@link AnalysisFiles}
   */
  public AnalysisObserver(
      RunDirectory directory,
      AnalysisSeries series,
      boolean details,
      double grainAngle,
      DiskQueue disk)
      throws IOException {
    this.grainAngle = grainAngle;
    this.directory = directory;
    this.series = series;
    this.details = details;

    this.disk = disk;
    series.save();
  }

  /** The directories of the tables that were written for times later than this one. */
  public static List<Path> tablesAfter(RunDirectory directory, double time) throws IOException {
    Map<Path, OutputName> tables = OutputName.within(directory.analysisTables(), OutputName::parse);
    tables.values().removeIf(name -> name.time() <= time);
    return List.copyOf(tables.keySet());
  }

  @Override
  public void observe(Simulation simulation, double time) throws IOException {
    if (series.reaches(time)) {
      return;
    }
    Field lent = simulation.lendField(time);
    try (Field field = lent.share().ranks().isAlone() ? lent : FieldView.of(lent).load();
        Analysis analysis =
            Analysis.of(
                field,
                Optional.of(simulation.problem()),
                time,
                grainAngle,
                Team.current().workers())) {
      if (details) {
        String name = new OutputName(series.size(), time).toString();
        AnalysisFiles.writeTables(directory.analysisTables().resolve(name), analysis, disk);
      }
      series.append(Measurement.of(time, analysis), disk);
    } catch (IllegalArgumentException e) {
      throw new IOException("cannot analyse t = " + Units.number(time) + ": " + e.getMessage(), e);
    }
    // The serial collector would let the atoms of many analyses pile up, far beyond the estimate.
    if (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()
        > CLUTTERED_HEAP_BYTES) {
      System.gc();
    }
  }
}
