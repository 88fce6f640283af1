package spfc.cli.config;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spfc.cli.format.CellFile;
import spfc.cli.format.FieldFile;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.support.Json;
import spfc.cli.support.OutputName;
import spfc.cli.support.Units;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.problem.Problem;

/**
 * The box of a saved field.
 *
 * @param sides x first; empty if the box is not known
 * @param tilts xy and, in 3D, xz and yz; empty if it is upright
 * @param deformed whether it is tilted, or from a run that loads
 */
public record SavedBox(List<Double> sides, List<Double> tilts, boolean deformed) {
  private static final double ROUNDING = 1e-5;

  /** Drops tilts that are only what a relaxation's tolerance has left. */
  public SavedBox {
    double least = sides.stream().mapToDouble(side -> ROUNDING / 10 * side).min().orElse(0);
    tilts = tilts.stream().allMatch(tilt -> Math.abs(tilt) <= least) ? List.of() : tilts;
  }

  /**
   * The box that the file gives or, for a run's last field or snapshot, that run.
   *
   * @throws InputException if the run has lost the box of its field
   */
  public static SavedBox of(Path path, FieldFile file) {
    Optional<OutputName> name = OutputName.ofFile(String.valueOf(path.getFileName()));
    Optional<Problem> run =
        runOf(path).filter(own -> Arrays.equals(own.grid().shape(), file.shape()));
    boolean loads = run.filter(Problem::loads).isPresent();
    if (!file.box().isEmpty() || run.isEmpty()) {
      return new SavedBox(file.box(), file.tilts(), loads || !file.tilts().isEmpty());
    }
    // A summary without a box is from before any loading.
    double last =
        Json.read(CellFile.of(path), Ended.class).map(Ended::time).orElse(Double.MAX_VALUE);
    try {
      Grid grid = CellFile.grid(path, run.get(), name.map(OutputName::time).orElse(last));
      List<Double> cell = Component.of(grid.dimension()).stream().map(grid::cell).toList();
      return new SavedBox(
          cell.subList(0, grid.dimension()),
          grid.isTilted() ? cell.subList(grid.dimension(), cell.size()) : List.of(),
          loads || grid.isTilted());
    } catch (IOException lost) {
      throw new InputException(Failures.describe(lost), lost);
    }
  }

  /** The time in a run's summary. */
  public record Ended(double time) {}

  /** The problem of the run that wrote a file, if it is still in that run's directory. */
  static Optional<Problem> runOf(Path path) {
    String name = String.valueOf(path.getFileName());
    Path folder = path.toAbsolutePath().resolveSibling("");
    boolean snapshot = folder.endsWith("snapshots");
    Path run = snapshot ? folder.resolveSibling("") : folder;
    boolean output =
        snapshot ? OutputName.ofFile(name).isPresent() : name.matches("final\\.(npy|vti|h5)");
    try {
      return output && Files.isRegularFile(run.resolve("run.json"))
          ? Optional.of(ConfigurationLoader.load(run.resolve("config.toml")).problem())
          : Optional.empty();
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }

  /** This box, repeated along each edge. */
  SavedBox tiled(List<Integer> tile) {
    List<Component> all = Component.of(sides.size());
    List<Double> cell =
        all.stream()
            .limit(sides.size() + (long) tilts.size())
            .map(part -> cell(part) * tile.get(part.column()))
            .toList();
    return new SavedBox(
        cell.subList(0, sides.size()), cell.subList(sides.size(), cell.size()), deformed);
  }

  /** A component of its cell. */
  double cell(Component part) {
    if (!part.isShear()) {
      return sides.get(part.row());
    }
    return tilts.isEmpty() ? 0 : tilts.get(Component.of(sides.size()).indexOf(part) - sides.size());
  }

  /** An upright grid with this box's tilts, stretched as its sides are. */
  public Grid tilting(Grid upright) {
    return tilts.isEmpty()
        ? upright
        : upright.withCell(
            part ->
                part.isShear()
                    ? cell(part) * (upright.length(part.row()) / sides.get(part.row()))
                    : upright.cell(part));
  }

  /**
   * Whether to warn that this box differs from the one in use by more than rounding explains. An
   * axis of one point is exempt. Always false for a text file, whose reader gives its own warning.
   */
  public boolean contradicts(Path path, Grid used) {
    return sides.size() == used.dimension()
        && Component.of(sides.size()).stream()
            .filter(part -> used.points(part.column()) > 1)
            .anyMatch(
                part -> Math.abs(cell(part) - used.cell(part)) > ROUNDING * used.length(part.row()))
        && !FieldFile.isText(path);
  }

  /** The box in words. */
  public String describe() {
    return sides.stream().map(side -> Units.number(side, 7)).collect(joining(" x "))
        + (tilts.isEmpty()
            ? ""
            : tilts.stream()
                .map(tilt -> Units.number(tilt, 7))
                .collect(joining(", ", " tilted by ", "")));
  }
}
