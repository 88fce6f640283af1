package spfc.cli.analysis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.SYNC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Csv;
import spfc.cli.support.InputException;

/** A run's {@code analysis.csv}: one {@link Measurement} for each time of its schedule. */
public final class AnalysisSeries {
  private static final String NAME = "analysis.csv";

  private final Path file;
  private final int dimension;
  private int rows;

  private AnalysisSeries(Path file, int dimension, int rows) {
    this.file = file;
    this.dimension = dimension;
    this.rows = rows;
  }

  /**
   * The rows, also while they are being written: a missing file has none, and a last line without
   * its line end is not a row yet.
   *
   * @throws InputException if a line is damaged
   */
  public static List<Measurement> read(Path runDirectory) throws IOException {
    Path file = runDirectory.resolve(NAME);
    String text = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    var rows = new ArrayList<Measurement>();
    for (int index = 1; index < lines.size(); index++) {
      try {
        rows.add(Measurement.parse(List.of(lines.get(index).split(",", -1))));
      } catch (IllegalArgumentException _) {
        throw new InputException(
            file
                + ":"
                + (index + 1)
                + ": this is not a row as spfc wrote it; restore the file, or move it away");
      }
    }
    return rows;
  }

  /** Opens the file to go on at {@code time}, without the rows that a lost run wrote from there. */
  static AnalysisSeries continuingAt(double time, Path runDirectory, int dimension)
      throws IOException {
    List<Measurement> kept = read(runDirectory).stream().filter(row -> row.time() < time).toList();
    var text = new StringBuilder(Csv.line(Measurement.columns(dimension)));
    kept.forEach(row -> text.append(Csv.line(row.cells(dimension))));
    Path file = runDirectory.resolve(NAME);
    AtomicFiles.writeString(file, text.toString());
    return new AnalysisSeries(file, dimension, kept.size());
  }

  int rows() {
    return rows;
  }

  /** The row is on the disk when this returns, so no checkpoint can be ahead of it. */
  void append(Measurement row) throws IOException {
    Files.writeString(file, Csv.line(row.cells(dimension)), APPEND, SYNC);
    rows++;
  }
}
