package spfc.cli.snapshot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import spfc.cli.format.FieldFormat;
import spfc.cli.format.Vtk;
import spfc.cli.support.AtomicFiles;

/**
 * ParaView's list of the {@code .vti} snapshots. It begins from the files that are there, so it is
 * whole after a resume or an export.
 */
final class TimeIndex {
  private final Path file;
  private final SortedMap<Double, String> names = new TreeMap<>();

  TimeIndex(Path directory) throws IOException {
    file = directory.resolve("index.pvd");
    Snapshots.list(directory).stream()
        .filter(snapshot -> snapshot.formats().contains(FieldFormat.VTI))
        .forEach(this::add);
  }

  void add(Snapshot snapshot) {
    names.put(snapshot.time(), snapshot.file(FieldFormat.VTI).getFileName().toString());
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  Path write() throws IOException {
    AtomicFiles.writeString(file, Vtk.collection(names));
    return file;
  }
}
