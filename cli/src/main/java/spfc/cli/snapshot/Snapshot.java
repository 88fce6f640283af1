package spfc.cli.snapshot;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import spfc.cli.format.CellFile;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.OutputName;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
import spfc.engine.problem.Problem;

/**
 * The files that hold a run's field at one time, such as {@code 000003_t12.5.npy} and {@code
 * 000003_t12.5.png}, or {@code final.npy}.
 *
 * @param stem the path of the files without their extensions
 * @param time the simulated time
 * @param formats the formats that it is saved in
 */
public record Snapshot(Path stem, double time, List<FieldFormat> formats) {
  /** Puts the formats in their own order, without repeats. */
  public Snapshot {
    formats = formats.stream().distinct().sorted().toList();
  }

  /** The snapshot of an output time, which has {@code index} others before it. */
  public Snapshot(Path directory, int index, double time, List<FieldFormat> formats) {
    this(directory.resolve(new OutputName(index, time).toString()), time, formats);
  }

  /** The file that holds, or would hold, this snapshot in a format. */
  public Path file(FieldFormat format) {
    return stem.resolveSibling(stem.getFileName() + "." + format.extension());
  }

  /** The file of the first format. */
  public Path file() {
    return file(formats.getFirst());
  }

  /** Whether a file holds the field's values, and not only a picture. */
  public boolean hasValues() {
    return formats.stream().anyMatch(FieldFormat::isLossless);
  }

  /** This snapshot in one format: the first that holds the values, or else the picture. */
  public Snapshot inBestFormat() {
    var best = formats.stream().filter(FieldFormat::isLossless).findFirst();
    return new Snapshot(stem, time, List.of(best.orElse(FieldFormat.PNG)));
  }

  /** The grid in the box that this snapshot of a problem's run has. */
  public Grid grid(Problem problem) throws IOException {
    return CellFile.grid(file(), problem, time);
  }

  /** Maps the values from the first file that has them intact, until {@code arena} closes. */
  public FieldView map(Grid grid, Arena arena) throws IOException {
    var failure = new IOException(file(FieldFormat.PNG) + " is only a picture of the field");
    for (FieldFormat format : formats) {
      try {
        if (format.isLossless()) {
          return format.map(file(format), grid, time, arena);
        }
      } catch (IOException damaged) {
        failure = damaged;
      }
    }
    throw failure;
  }
}
