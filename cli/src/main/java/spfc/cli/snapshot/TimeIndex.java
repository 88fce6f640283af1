package spfc.cli.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import spfc.cli.format.FieldFormat;
import spfc.cli.format.Vtk;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Failures;

/**
 * ParaView's list of the {@code .vti} snapshots. It begins from the files that are there, so it is
 * whole after a resume or an export.
 */
final class TimeIndex {
  static final String NAME = "index.pvd";

  private final Path file;
  private final SortedMap<Double, String> names = new TreeMap<>();

  /** The file's length as this object last left it, or −1. */
  private long length = -1;

  TimeIndex(Path directory) throws IOException {
    file = directory.resolve(NAME);
    for (Snapshot snapshot : Snapshots.list(directory)) {
      if (snapshot.formats().contains(FieldFormat.VTI)) {
        names.put(snapshot.time(), name(snapshot));
      }
    }
  }

  /**
   * Lists one more snapshot. A row at the end replaces the closing tags in a single write, since
   * writing the whole file for each snapshot would cost the square of their number.
   */
  void append(Snapshot snapshot) throws IOException {
    boolean intact = length == file.toFile().length();
    String earlier = names.put(snapshot.time(), name(snapshot));
    if (intact && earlier == null && names.lastKey() == snapshot.time()) {
      var rest =
          ByteBuffer.wrap(
              (Vtk.dataSet(snapshot.time(), name(snapshot)) + Vtk.COLLECTION_END).getBytes(UTF_8));
      try (var channel = FileChannel.open(file, WRITE)) {
        channel.position(length - Vtk.COLLECTION_END.length());
        while (rest.hasRemaining()) {
          channel.write(rest);
        }
        channel.force(false);
        length = channel.position();
      } catch (IOException failure) {
        throw Failures.writing(file, failure);
      }
    } else if (!intact || !name(snapshot).equals(earlier)) {
      write();
    }
  }

  private static String name(Snapshot snapshot) {
    return snapshot.file(FieldFormat.VTI).getFileName().toString();
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  Path write() throws IOException {
    AtomicFiles.writeString(file, Vtk.collection(names));
    length = Files.size(file);
    return file;
  }
}
