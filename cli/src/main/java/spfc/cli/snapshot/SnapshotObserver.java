package spfc.cli.snapshot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import spfc.cli.format.FieldFormat;
import spfc.cli.format.FieldView;
import spfc.engine.Observer;
import spfc.engine.Simulation;
import spfc.engine.Timetable;
import spfc.engine.field.Field;

/**
 * Saves the field at each output time. A file's name and bytes depend only on the timetable and the
 * field, so a resumed run writes again exactly what an uninterrupted one does.
 */
public final class SnapshotObserver implements Observer {
  private final Path directory;
  private final Timetable times;
  private final List<FieldFormat> formats;
  private final Field scratch;
  private final TimeIndex timeIndex;

  /** How many output times lie before {@link #counted}. */
  private int index;

  private double counted;

  private SnapshotObserver(
      Path directory, Timetable times, List<FieldFormat> formats, Field scratch)
      throws IOException {
    this.directory = directory;
    this.times = times;
    this.formats = formats;
    this.scratch = scratch;
    timeIndex = new TimeIndex(directory);
    counted = times.nextAfter(-1);
  }

  /** Makes a new or restored simulation save snapshots. Each overwrites {@code scratch}. */
  public static void attach(
      Simulation simulation,
      Path directory,
      Timetable times,
      Collection<FieldFormat> formats,
      Field scratch)
      throws IOException {
    if (!formats.isEmpty()) {
      simulation.observe(
          times, new SnapshotObserver(directory, times, List.copyOf(formats), scratch));
    }
  }

  @Override
  public void observe(Simulation simulation, double time) throws IOException {
    while (counted < time) {
      counted = times.nextAfter(counted);
      index++;
    }
    var snapshot = new Snapshot(directory, index, time, formats);
    simulation.copyField(time, scratch);
    for (FieldFormat format : snapshot.formats()) {
      format.write(snapshot.file(format), FieldView.of(scratch), time);
    }
    if (formats.contains(FieldFormat.VTI)) {
      timeIndex.add(snapshot);
      timeIndex.write();
    }
  }
}
