package spfc.cli.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import spfc.cli.support.Names;
import spfc.engine.format.FormatException;
import spfc.engine.format.NpyArray;
import spfc.engine.format.StoredArray;

/** The arrays that {@code numpy.savez} puts in a zip archive, compressed or not. */
final class NpzReader {
  private NpzReader() {}

  static List<NamedArray> list(Path file) throws IOException {
    var arrays = new ArrayList<NamedArray>();
    Optional<FormatException> fault = Optional.empty();
    try (var zip = new ZipFile(file.toFile())) {
      List<String> members =
          zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".npy")).toList();
      if (members.isEmpty()) {
        throw new FormatException(
            file
                + " is a zip archive, such as .xlsx, but no .npz; save the field as .npy or as a text matrix");
      }
      for (String member : members) {
        String name = member.replaceFirst("\\.npy$", "");
        try (InputStream in = zip.getInputStream(zip.getEntry(member))) {
          var header = NpyArray.readHeader(file + ":" + Names.shorten(name), in);
          List<Long> sides = header.shape().stream().map(Long::valueOf).toList();
          arrays.add(new NamedArray(name, sides, (_, sink) -> read(file, member, sink)));
        } catch (FormatException other) {
          fault = Optional.of(other);
        }
      }
    }
    // Strings and objects may lie beside a field, and matter only if there is none.
    if (fault.isPresent() && arrays.stream().allMatch(array -> array.sides().size() < 2)) {
      throw fault.get();
    }
    return arrays;
  }

  private static void read(Path file, String member, StoredArray.Sink sink) throws IOException {
    String name = file + ":" + Names.shorten(member);
    try (var zip = new ZipFile(file.toFile());
        var in = new CheckedInputStream(zip.getInputStream(zip.getEntry(member)), new CRC32())) {
      NpyArray.readHeader(name, in).read(name, in, sink);
      if (in.read() >= 0 || in.getChecksum().getValue() != zip.getEntry(member).getCrc()) {
        throw new FormatException(
            name + " does not match its checksum; save or copy the file again");
      }
    }
  }
}
