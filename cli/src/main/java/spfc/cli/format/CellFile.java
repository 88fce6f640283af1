package spfc.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.DiskQueue;
import spfc.cli.support.Json;
import spfc.engine.field.Grid;
import spfc.engine.problem.Problem;

/**
 * The box of one of a run's fields, which a {@code .npy} file or a picture cannot hold. A snapshot
 * of a run that loads has it in a JSON file beside it, and the last field in {@code summary.json}.
 *
 * @param cell the edge vectors, x first
 */
public record CellFile(List<List<Double>> cell) {
  /** The file for a field's file. */
  public static Path of(Path field) {
    String stem = String.valueOf(field.getFileName()).replaceFirst("\\.\\w+$", "");
    return field.resolveSibling((stem.equals("final") ? "summary" : stem) + ".json");
  }

  /** Writes the file for a snapshot's file. */
  public static void write(Path field, Grid grid, DiskQueue disk) throws IOException {
    byte[] text = Json.write(new CellFile(grid.edges())).getBytes(UTF_8);
    AtomicFiles.create(of(field), AtomicFiles.streamed(out -> out.write(text)), disk);
  }

  /**
   * The grid on which a problem's field of some time was saved.
   *
   * @throws IOException if the box may have moved by then, and the file does not tell where
   */
  public static Grid grid(Path field, Problem problem, double time) throws IOException {
    Grid first = problem.grid();
    if (!problem.loads()) {
      return first;
    }
    try {
      List<List<Double>> edges = Json.read(of(field), CellFile.class).orElseThrow().cell;
      return first.withCell(part -> edges.get(part.column()).get(part.row()));
    } catch (NoSuchElementException | IndexOutOfBoundsException | IllegalArgumentException lost) {
      long calm = problem.drives().stream().takeWhile(drive -> !drive.loads()).count();
      if (time <= problem.startOf((int) calm)) {
        return first;
      }
      throw new IOException(
          "%s is missing or damaged, and only it has the box of %s; restore it"
              .formatted(of(field), field.getFileName()),
          lost);
    }
  }
}
