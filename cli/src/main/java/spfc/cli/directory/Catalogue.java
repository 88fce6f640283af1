package spfc.cli.directory;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import net.openhft.chronicle.hash.locks.InterProcessLock;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;

/**
 * A live run's progress and its index of snapshots and checkpoints, shared between processes in a
 * Chronicle Map. All of it can be found again in the run's files, so a catalogue with a stale lock
 * or any other fault is not repaired, but deleted and built anew.
 *
 * <p>Opening one takes seconds. Any method may throw Chronicle's unchecked exceptions.
 */
public final class Catalogue implements Closeable {
  private static final String PROGRESS = "progress";
  private static final String CHECKPOINTS = "checkpoints";
  private static final String SNAPSHOTS = "snapshots";

  /** Locks are held for microseconds: one held this long belongs to a dead or frozen process. */
  private static final int STALE_SECONDS = 1;

  private final ChronicleMap<String, String> map;
  private final Map<String, String> written = new HashMap<>();

  private Catalogue(ChronicleMap<String, String> map) {
    this.map = map;
  }

  /**
   * All that a catalogue holds.
   *
   * @param progress how far the run has come
   * @param snapshots the times of its snapshots, earliest first
   * @param checkpoints the names of its checkpoint files, newest first
   */
  public record Contents(Progress progress, List<Double> snapshots, List<String> checkpoints) {}

  /** Whether Chronicle Map works on this JDK. It needs an internal class that JDK 26 removed. */
  public static boolean isSupported() {
    return isSupported(ClassLoader.getPlatformClassLoader());
  }

  static boolean isSupported(ClassLoader jdk) {
    try {
      jdk.loadClass("jdk.internal.ref.Cleaner");
      return true;
    } catch (ClassNotFoundException | LinkageError _) {
      return false;
    }
  }

  /** Maps the catalogue in {@code file}, which is made empty if it does not exist. */
  public static Catalogue open(Path file) throws IOException {
    return new Catalogue(
        ChronicleMapBuilder.of(String.class, String.class)
            .averageKeySize(16)
            .averageValueSize(32)
            .entries(1024)
            .maxBloatFactor(1000)
            .actualSegments(1)
            .skipCloseOnExitHook(true)
            .createPersistedTo(file.toFile()));
  }

  /**
   * Puts an empty catalogue in the place of {@code file}, which this process must not have open.
   */
  public static Catalogue replace(Path file) throws IOException {
    Files.deleteIfExists(file);
    return open(file);
  }

  /** Stores what has changed. Each entry is written before the one that leads a reader to it. */
  public void write(Contents contents) throws IOException {
    for (int index = 0; index < contents.snapshots().size(); index++) {
      put(snapshotKey(index), contents.snapshots().get(index).toString());
    }
    put(SNAPSHOTS, Integer.toString(contents.snapshots().size()));
    put(CHECKPOINTS, String.join("\n", contents.checkpoints()));
    Progress now = contents.progress();
    put(PROGRESS, now.steps() + " " + now.time() + " " + now.energy() + " " + now.secondsLeft());
  }

  /** The contents, or empty before the first write. */
  public Optional<Contents> read() throws IOException {
    Optional<String[]> words = get(PROGRESS).map(text -> text.split(" ", -1));
    if (words.isEmpty()) {
      return Optional.empty();
    }
    String[] now = words.get();
    var progress =
        new Progress(
            Long.parseLong(now[0]),
            Double.parseDouble(now[1]),
            Double.parseDouble(now[2]),
            Double.parseDouble(now[3]));
    var snapshots = new ArrayList<Double>();
    for (int count = Integer.parseInt(get(SNAPSHOTS).orElseThrow()); snapshots.size() < count; ) {
      snapshots.add(Double.valueOf(get(snapshotKey(snapshots.size())).orElseThrow()));
    }
    var checkpoints = get(CHECKPOINTS).orElseThrow().lines().toList();
    return Optional.of(new Contents(progress, snapshots, checkpoints));
  }

  @Override
  public void close() {
    map.close();
  }

  private static String snapshotKey(int index) {
    return SNAPSHOTS + "/" + index;
  }

  private void put(String key, String value) throws IOException {
    if (!value.equals(written.get(key))) {
      try (var query = map.queryContext(key)) {
        lock(query.writeLock());
        var entry = query.entry();
        if (entry == null) {
          query.insert(requireNonNull(query.absentEntry()), query.wrapValueAsData(value));
        } else {
          query.replaceValue(entry, query.wrapValueAsData(value));
        }
      }
      written.put(key, value);
    }
  }

  private Optional<String> get(String key) throws IOException {
    try (var query = map.queryContext(key)) {
      lock(query.readLock());
      return Optional.ofNullable(query.entry()).map(entry -> entry.value().get());
    }
  }

  /** Takes a lock of a query, or throws if it is stale. Closing the query releases it. */
  private static void lock(InterProcessLock lock) throws IOException {
    try {
      if (lock.tryLock(STALE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
    throw new IOException("the catalogue is locked");
  }
}
