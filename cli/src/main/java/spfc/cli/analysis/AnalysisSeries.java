package spfc.cli.analysis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.cli.directory.RunDirectory;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Csv;
import spfc.cli.support.DiskQueue;
import spfc.cli.support.InputException;
import spfc.engine.analysis.Analysis;
import spfc.engine.field.Grid;
import spfc.engine.stepper.Integrator;

/**
 * A run's {@code analysis.csv}: one {@link Measurement} for each time of its schedule. A resumed
 * file keeps the columns that it has.
 */
public final class AnalysisSeries {
  private final Path file;
  private final List<String> columns;
  private final List<Measurement> rows;

  private AnalysisSeries(Path file, List<String> columns, List<Measurement> rows) {
    this.file = file;
    this.columns = columns;
    this.rows = new ArrayList<>(rows);
  }

  /** A series without rows. Nothing is written until {@link #save}. */
  public static AnalysisSeries empty(RunDirectory run, Grid grid) {
    return new AnalysisSeries(run.analysisSeries(), columns(Analysis.dimension(grid)), List.of());
  }

  /**
   * The series without the rows that a lost run wrote after a checkpoint's {@code time}. Nothing is
   * written until {@link #save}.
   *
   * @throws InputException if a line is damaged
   */
  public static AnalysisSeries upTo(double time, RunDirectory run, Grid grid) throws IOException {
    Optional<AnalysisSeries> stored = load(run.analysisSeries());
    stored.ifPresent(
        series -> series.rows.removeIf(row -> row.time() > time * (1 + Integrator.ROUNDING)));
    return stored.orElseGet(() -> empty(run, grid));
  }

  /**
   * The rows, also while they are being written: a missing file has none, and a last line without
   * its line end is not a row yet.
   *
   * @throws InputException if a line is damaged
   */
  public static List<Measurement> read(Path runDirectory) throws IOException {
    return load(new RunDirectory(runDirectory).analysisSeries())
        .map(series -> series.rows)
        .orElse(List.of());
  }

  private static Optional<AnalysisSeries> load(Path file) throws IOException {
    String text = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    if (text.isEmpty()) {
      return Optional.empty();
    }
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    // The ending lets a byte-order mark pass.
    List<String> columns =
        Stream.of(2, 3)
            .flatMap(AnalysisSeries::knownColumns)
            .filter(known -> !lines.isEmpty() && lines.getFirst().endsWith(String.join(",", known)))
            .findFirst()
            .orElseThrow(() -> damaged(file, 1));
    var rows = new ArrayList<Measurement>();
    for (int index = 1; index < lines.size(); index++) {
      try {
        rows.add(Measurement.parse(columns, List.of(lines.get(index).split(",", -1))));
      } catch (IllegalArgumentException _) {
        throw damaged(file, index + 1);
      }
    }
    return Optional.of(new AnalysisSeries(file, columns, rows));
  }

  private static List<String> columns(int dimension) {
    return Stream.of(
            Measurement.totals(dimension),
            List.of(Measurement.PHASE_CODE),
            dimension == 3 ? Measurement.SOLID_TOTALS : List.<String>of(),
            List.of(Measurement.LATTICE_CODE))
        .flatMap(List::stream)
        .toList();
  }

  /** The columns of today and of earlier releases, each of which added its own at the end. */
  private static Stream<List<String>> knownColumns(int dimension) {
    List<String> all = columns(dimension);
    int totals = Measurement.totals(dimension).size();
    return Stream.of(all.size(), all.size() - 1, totals + 1, totals)
        .map(count -> all.subList(0, count));
  }

  private static InputException damaged(Path file, int line) {
    return new InputException(
        file
            + ":"
            + line
            + ": this is not a row as spfc wrote it; restore the file, or move it away");
  }

  /** Replaces the file by these rows. */
  void save() throws IOException {
    AtomicFiles.writeString(
        file, Csv.line(columns) + rows.stream().map(this::line).collect(joining()));
  }

  int size() {
    return rows.size();
  }

  boolean reaches(double time) {
    return !rows.isEmpty() && rows.getLast().time() >= time;
  }

  /** The row is forced to the disk in its turn, so no later checkpoint can be ahead of it. */
  void append(Measurement row, DiskQueue disk) throws IOException {
    disk.add(file, () -> Files.writeString(file, line(row), APPEND, SYNC));
    rows.add(row);
  }

  private String line(Measurement row) {
    return Csv.line(columns.stream().map(row::cell).toList());
  }
}
