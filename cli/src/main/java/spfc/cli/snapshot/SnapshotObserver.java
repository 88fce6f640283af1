package spfc.cli.snapshot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import spfc.cli.format.CellFile;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.DiskQueue;
import spfc.engine.Observer;
import spfc.engine.Simulation;
import spfc.engine.Timetable;
import spfc.engine.format.FieldView;

/**
 * Saves the field at each output time. A file's name and bytes depend only on the timetable and the
 * field, so a resumed run writes again exactly what an uninterrupted one does.
 */
public final class SnapshotObserver implements Observer {
  private final Path directory;
  private final Timetable times;
  private final List<FieldFormat> formats;
  private final double written;

  private final DiskQueue disk;
  private final TimeIndex timeIndex;

  /** How many output times lie before {@link #counted}. */
  private int index;

  private double counted;

  /**
   * Writes the snapshots of a timetable.
   *
   * @param written the time up to which a file that exists is known to be right
   */
  public SnapshotObserver(
      Path directory, Timetable times, List<FieldFormat> formats, double written, DiskQueue disk)
      throws IOException {
    this.directory = directory;
    this.times = times;
    this.formats = formats;
    this.written = written;

    this.disk = disk;
    timeIndex = new TimeIndex(directory);
    counted = times.nextAfter(-1);
  }

  @Override
  public void observe(Simulation simulation, double time) throws IOException {
    while (counted < time) {
      counted = times.nextAfter(counted);
      index++;
    }
    var snapshot = new Snapshot(directory, index, time, formats);
    List<FieldFormat> missing =
        snapshot.formats().stream()
            .filter(format -> time > written || !Files.isRegularFile(snapshot.file(format)))
            .toList();
    if (simulation.problem().loads()
        && (time > written || !Files.isRegularFile(CellFile.of(snapshot.file())))) {
      CellFile.write(snapshot.file(), simulation.grid(time), disk);
    }
    if (!missing.isEmpty()) {
      FieldView field = FieldView.of(simulation.lendField(time), simulation.problem().precision());
      for (FieldFormat format : missing) {
        format.write(snapshot.file(format), field, time, disk);
      }
    }
    if (formats.contains(FieldFormat.VTI)) {
      disk.add(directory, () -> timeIndex.append(snapshot));
    }
  }
}
