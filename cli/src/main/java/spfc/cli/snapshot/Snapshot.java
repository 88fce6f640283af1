package spfc.cli.snapshot;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.OutputName;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

/**
 * The files of one output time, such as {@code 000003_t12.5.npy}.
 *
 * @param directory where the files are
 * @param index the number of output times before this one
 * @param time the simulated time
 * @param formats the formats that it is saved in
 */
public record Snapshot(Path directory, int index, double time, List<FieldFormat> formats) {

  /** Puts the formats in their own order, without repeats. */
  public Snapshot {
    formats = formats.stream().distinct().sorted().toList();
  }

  /** The snapshot that a file is part of, if it has a snapshot's name. */
  static Optional<Snapshot> of(Path file) {
    return OutputName.ofFile(file.getFileName().toString()).stream()
        .flatMap(
            name ->
                Arrays.stream(FieldFormat.values())
                    .map(
                        format ->
                            new Snapshot(
                                file.resolveSibling(""),
                                name.index(),
                                name.time(),
                                List.of(format))))
        .filter(one -> one.file(one.formats().getFirst()).equals(file))
        .findAny();
  }

  /** The file that holds, or would hold, this snapshot in a format. */
  public Path file(FieldFormat format) {
    return directory.resolve(new OutputName(index, time) + "." + format.extension());
  }

  /** Whether a file holds the field's values, and not only a picture. */
  public boolean hasValues() {
    return formats.stream().anyMatch(FieldFormat::isLossless);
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
