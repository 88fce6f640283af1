package spfc.cli.directory;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Json;
import spfc.cli.support.Version;

/**
 * {@code run.json}: what is fixed when a run directory is made.
 *
 * @param format the version of the directory's layout
 * @param version the version of spfc that made it
 * @param startChecksum the CRC-32C of the start field's file, if there is one
 */
public record Manifest(long format, String version, Optional<String> startChecksum) {
  /** The format that this release writes. It reads this one and all before. */
  public static final int FORMAT = 2;

  /** The manifest of a new run. */
  public static Manifest of(Optional<Path> startField) throws IOException {
    return new Manifest(
        FORMAT,
        Version.current(),
        startField.isPresent() ? Optional.of(checksum(startField.get())) : Optional.empty());
  }

  /** The manifest in {@code file}; empty if it is missing or damaged. */
  public static Optional<Manifest> read(Path file) {
    try {
      var json = Json.read(Files.readString(file));
      var checksum = Optional.ofNullable(json.get("start_crc32c")).map(String::valueOf);
      return json.get("format") instanceof Number format
              && json.get("version") instanceof String version
          ? Optional.of(new Manifest(format.longValue(), version, checksum))
          : Optional.empty();
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  /** Replaces {@code file} atomically. */
  public void write(Path file) throws IOException {
    var json = new LinkedHashMap<String, Object>();
    json.put("format", format);
    json.put("version", version);
    startChecksum.ifPresent(checksum -> json.put("start_crc32c", checksum));
    AtomicFiles.writeString(file, Json.write(json));
  }

  /** Whether the file is the start field that the run was made with, as far as is known. */
  public boolean matches(Path startField) throws IOException {
    return startChecksum.isEmpty() || startChecksum.get().equals(checksum(startField));
  }

  private static String checksum(Path file) throws IOException {
    try (var sink = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C())) {
      Files.copy(file, sink);
      return HexFormat.of().toHexDigits((int) sink.getChecksum().getValue());
    }
  }
}
