package spfc.cli.snapshot;

import static java.util.Comparator.comparingInt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the snapshots in a directory from their names alone. */
public final class Snapshots {
  private Snapshots() {}

  /** One snapshot per time, earliest first; none if the directory is absent. */
  public static List<Snapshot> list(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    var byTime = new TreeMap<Double, Snapshot>();
    try (Stream<Path> files = Files.list(directory)) {
      files
          .flatMap(file -> Snapshot.of(file).stream())
          .sorted(comparingInt(Snapshot::index))
          .forEachOrdered(snapshot -> byTime.merge(snapshot.time(), snapshot, Snapshots::merge));
    }
    return List.copyOf(byTime.values());
  }

  /** Every file of the snapshots later than a time. */
  public static List<Path> filesAfter(Path directory, double time) throws IOException {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> Snapshot.of(file).filter(one -> one.time() > time).isPresent())
          .filter(Files::isRegularFile)
          .toList();
    }
  }

  /** Makes ParaView's list, if there is one, name the files that are there. */
  public static void reindex(Path directory) throws IOException {
    if (Files.exists(directory.resolve(TimeIndex.NAME))) {
      new TimeIndex(directory).write();
    }
  }

  /** A time has two indices only if the output times were edited before a resume. */
  private static Snapshot merge(Snapshot first, Snapshot second) {
    if (first.index() != second.index()) {
      return second;
    }
    var formats = Stream.concat(first.formats().stream(), second.formats().stream()).toList();
    return new Snapshot(first.directory(), first.index(), first.time(), formats);
  }
}
