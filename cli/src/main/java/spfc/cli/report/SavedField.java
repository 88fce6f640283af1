package spfc.cli.report;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunStatus;
import spfc.cli.format.FieldFormat;
import spfc.cli.snapshot.Snapshot;
import spfc.cli.snapshot.Snapshots;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

/** The best file that a run has of its field at one time: the values, or else a picture. */
record SavedField(double time, FieldFormat format, Path file) {
  /** The snapshots and the final field, earliest first. */
  static List<SavedField> list(RunDirectory directory, RunStatus status) throws IOException {
    var byTime = new TreeMap<Double, SavedField>();
    for (Snapshot snapshot : Snapshots.list(directory.snapshots())) {
      FieldFormat format =
          snapshot.formats().stream()
              .filter(FieldFormat::isLossless)
              .findFirst()
              .orElse(FieldFormat.PNG);
      byTime.put(snapshot.time(), new SavedField(snapshot.time(), format, snapshot.file(format)));
    }
    status
        .finalTime()
        .ifPresent(
            time ->
                byTime.put(time, new SavedField(time, FieldFormat.NPY, directory.finalField())));
    return List.copyOf(byTime.values());
  }

  FieldView map(Grid grid, Arena arena) throws IOException {
    return format.map(file, grid, time, arena);
  }
}
