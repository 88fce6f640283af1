package spfc.cli.snapshot;

import static java.util.Comparator.comparingInt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunStatus;
import spfc.cli.format.CellFile;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.OutputName;

/** Finds the snapshots in a directory from their names alone. */
public final class Snapshots {
  private Snapshots() {}

  /**
   * One snapshot per time, earliest first; none if the directory is absent. If the output times
   * were edited before a resume, a time may have two indices, and the higher is taken.
   */
  public static List<Snapshot> list(Path directory) throws IOException {
    return List.copyOf(byTime(directory).values());
  }

  /**
   * A run's snapshots and its final field, earliest first. The final field displaces a snapshot of
   * the same time.
   */
  public static List<Snapshot> withFinalField(RunDirectory run, RunStatus status)
      throws IOException {
    Map<Double, Snapshot> byTime = byTime(run.snapshots());
    finalField(run, status).ifPresent(last -> byTime.put(last.time(), last));
    return List.copyOf(byTime.values());
  }

  /** The field at which a run ended, if it has saved one. */
  static Optional<Snapshot> finalField(RunDirectory run, RunStatus status) {
    Path stem = run.finalField().resolveSibling("final");
    return status.finalTime().map(time -> new Snapshot(stem, time, List.of(FieldFormat.NPY)));
  }

  /** Every file of the snapshots later than a time. */
  public static List<Path> filesAfter(Path directory, double time) throws IOException {
    return byIndex(directory).stream()
        .filter(snapshot -> snapshot.time() > time)
        .flatMap(
            snapshot ->
                Stream.concat(
                    snapshot.formats().stream().map(snapshot::file),
                    Stream.of(CellFile.of(snapshot.file()))))
        .filter(Files::isRegularFile)
        .toList();
  }

  /** Makes ParaView's list, if there is one, name the files that are there. */
  public static void reindex(Path directory) throws IOException {
    if (Files.exists(directory.resolve(TimeIndex.NAME))) {
      new TimeIndex(directory).write();
    }
  }

  /** A snapshot for each name that has a file in a known format, by rising index. */
  private static List<Snapshot> byIndex(Path directory) throws IOException {
    Map<Path, OutputName> files = OutputName.within(directory, OutputName::ofFile);
    var names =
        new TreeSet<>(comparingInt(OutputName::index).thenComparingDouble(OutputName::time));
    names.addAll(files.values());
    var snapshots = new ArrayList<Snapshot>();
    for (OutputName name : names) {
      var all = new Snapshot(directory, name.index(), name.time(), List.of(FieldFormat.values()));
      var saved = all.formats().stream().filter(format -> files.containsKey(all.file(format)));
      snapshots.add(new Snapshot(all.stem(), all.time(), saved.toList()));
    }
    snapshots.removeIf(snapshot -> snapshot.formats().isEmpty());
    return snapshots;
  }

  private static Map<Double, Snapshot> byTime(Path directory) throws IOException {
    var byTime = new TreeMap<Double, Snapshot>();
    byIndex(directory).forEach(snapshot -> byTime.put(snapshot.time(), snapshot));
    return byTime;
  }
}
