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
import java.util.stream.IntStream;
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
  /**
   * The headers in 2D and 3D. Each release added its columns at the end, and a | marks where an
   * earlier one's header ended.
   */
  private static final List<String> HEADERS =
      List.of(
          "time,atoms,wave_number,grains,mean_grain_area,boundary_length,dislocations,psi4,psi6|phase_code|lattice_code",
          "time,atoms,wave_number|phase_code|grains,mean_grain_volume,ordered_fraction|lattice_code");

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
    String header = HEADERS.get(Analysis.dimension(grid) - 2);
    return new AnalysisSeries(run.analysisSeries(), columns(header), List.of());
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
    // Only the end of the line is compared, since an editor may have put a byte-order mark first.
    List<String> columns =
        HEADERS.stream()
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

  private static List<String> columns(String header) {
    return List.of(header.split("[,|]"));
  }

  /** The columns of today and of each earlier release. */
  private static Stream<List<String>> knownColumns(String header) {
    return IntStream.rangeClosed(0, header.length())
        .filter(end -> end == header.length() || header.charAt(end) == '|')
        .mapToObj(end -> columns(header.substring(0, end)));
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

  /** Appends a row. It reaches the disk before any later checkpoint, so a resume finds no gap. */
  void append(Measurement row, DiskQueue disk) throws IOException {
    disk.add(file, () -> Files.writeString(file, line(row), APPEND, SYNC));
    rows.add(row);
  }

  private String line(Measurement row) {
    return Csv.line(columns.stream().map(column -> row.cell(column).orElseThrow()).toList());
  }
}
