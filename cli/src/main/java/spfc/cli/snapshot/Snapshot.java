package spfc.cli.snapshot;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

/**
 * The files of one output time, such as {@code 000003_t12.5.npy}. The index makes names sort by
 * time in any tool, however far the run is extended; the time is exact.
 *
 * @param directory where the files are
 * @param index the number of output times before this one
 * @param time the simulated time
 * @param formats the formats that it is saved in
 */
public record Snapshot(Path directory, int index, double time, List<FieldFormat> formats) {
  private static final Pattern NAME =
      Pattern.compile("(\\d{6,9})_t(\\d+(?:\\.\\d+)?(?:e-?\\d{1,3})?)\\.\\w+");

  /** Puts the formats in their own order, without repeats. */
  public Snapshot {
    formats = formats.stream().distinct().sorted().toList();
  }

  /** The snapshot that a file is part of, if it has a snapshot's name. */
  static Optional<Snapshot> of(Path file) {
    Matcher name = NAME.matcher(file.getFileName().toString());
    if (!name.matches()) {
      return Optional.empty();
    }
    int index = Integer.parseInt(name.group(1));
    double time = Double.parseDouble(name.group(2));
    return Arrays.stream(FieldFormat.values())
        .map(format -> new Snapshot(file.resolveSibling(""), index, time, List.of(format)))
        .filter(one -> Double.isFinite(time) && one.file(one.formats().getFirst()).equals(file))
        .findAny();
  }

  /** The file that holds, or would hold, this snapshot in a format. */
  public Path file(FieldFormat format) {
    return directory.resolve(
        String.format(Locale.ROOT, "%06d_t%s.%s", index, Units.number(time), format.extension()));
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
