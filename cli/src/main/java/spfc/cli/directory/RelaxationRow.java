package spfc.cli.directory;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Csv;
import spfc.cli.support.Units;

/** One line of {@code relaxation.csv}. */
public record RelaxationRow(long evaluations, double energyDensity, double residual) {
  private static final String HEADER = "evaluations,energy_density,residual\n";

  /** The rows of a file, which may be missing. */
  public static List<RelaxationRow> read(Path file) throws IOException {
    if (Files.notExists(file)) {
      return List.of();
    }
    try {
      return Csv.read(Files.readString(file)).stream()
          .skip(1)
          .map(
              cells ->
                  new RelaxationRow(
                      Long.parseLong(cells.get(0)),
                      Double.parseDouble(cells.get(1)),
                      Double.parseDouble(cells.get(2))))
          .toList();
    } catch (NumberFormatException | IndexOutOfBoundsException damaged) {
      throw new IOException(file + " is damaged; move it away", damaged);
    }
  }

  /** The row in words. */
  public String describe() {
    return "%s evaluations  energy density %s  residual %s"
        .formatted(evaluations, Units.number(energyDensity, 10), Units.number(residual, 2));
  }

  /** Replaces a file atomically. */
  public static void write(Path file, List<RelaxationRow> rows) throws IOException {
    AtomicFiles.writeString(
        file,
        rows.stream()
            .map(row -> Csv.line(List.of(row.evaluations, row.energyDensity, row.residual)))
            .collect(joining("", HEADER, "")));
  }
}
