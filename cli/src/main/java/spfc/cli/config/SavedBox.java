package spfc.cli.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spfc.cli.format.FieldFile;
import spfc.cli.support.InputException;
import spfc.cli.support.OutputName;
import spfc.engine.field.Grid;

/** The box of a saved field. */
public final class SavedBox {
  private SavedBox() {}

  /**
   * The sides of a saved field's box, x first. They come from the file or, if it is a run's last
   * field or snapshot, from that run's configuration. Empty if neither gives them.
   */
  public static List<Double> of(Path path, FieldFile file) {
    Path folder = path.toAbsolutePath().resolveSibling("");
    Path run = folder.endsWith("snapshots") ? folder.resolveSibling("") : folder;
    boolean output =
        folder.endsWith("snapshots")
            ? OutputName.ofFile(String.valueOf(path.getFileName())).isPresent()
            : path.endsWith("final.npy");
    if (!file.box().isEmpty() || !output || !Files.isRegularFile(run.resolve("run.json"))) {
      return file.box();
    }
    try {
      Grid grid = ProblemTables.grid(TomlReader.read(run.resolve("config.toml")).table("grid"));
      return Arrays.equals(grid.shape(), file.shape())
          ? IntStream.range(0, grid.dimension()).mapToObj(grid::length).toList()
          : List.of();
    } catch (InputException damaged) {
      return List.of();
    }
  }

  /**
   * Whether to warn that a file's box differs from the one in use by more than rounding explains.
   * Always false for a text file, whose reader gives its own warning.
   */
  public static boolean contradicts(Path path, List<Double> box, IntToDoubleFunction side) {
    return IntStream.range(0, box.size())
            .anyMatch(axis -> Math.abs(box.get(axis) / side.applyAsDouble(axis) - 1) > 1e-5)
        && !FieldFile.isText(path);
  }
}
