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
   * Its sides, x first, from the file or else from the run whose last field or snapshot it is; or
   * none.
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
      Table table = TomlReader.read(run.resolve("config.toml")).table("grid");
      Grid grid = ProblemTables.grid(table.required("points", ""), table.required("length", ""));
      return Arrays.equals(grid.shape(), file.shape())
          ? IntStream.range(0, grid.dimension()).mapToObj(grid::length).toList()
          : List.of();
    } catch (InputException damaged) {
      return List.of();
    }
  }

  /**
   * Whether to warn that a file's box has other sides than those in use, by more than users round
   * them and files their spacings. The reader of text has said so itself.
   */
  public static boolean contradicts(Path path, List<Double> box, IntToDoubleFunction side) {
    return IntStream.range(0, box.size())
            .anyMatch(axis -> Math.abs(box.get(axis) / side.applyAsDouble(axis) - 1) > 1e-5)
        && !FieldFile.isText(path);
  }
}
